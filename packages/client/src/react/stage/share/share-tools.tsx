import { Eraser, Maximize, Minimize, MousePointer2, Pencil, Undo2, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Icon, IconButton } from '../../components/icon-button.js';
import { useText } from '../../context.js';
import type { Target, Tool } from './use-gestures.js';
import { MAX_SCALE, ZOOM_STEP } from './zoom.js';

interface Props extends Pick<Target, 'zoom' | 'marks' | 'tool'> {
  chooseTool: (tool: Tool | undefined) => void;
  full: boolean;
  setFull: (full: boolean) => void;
}

/** A button with nothing to do keeps the focus, which a disabled one would lose. */
function action(icon: Icon, label: string, idle: boolean, act: () => void): ReactNode {
  return <IconButton icon={icon} label={label} tone="quiet" aria-disabled={idle} onClick={act} />;
}

export function ShareTools({ zoom, marks, tool, chooseTool, full, setFull }: Props): ReactNode {
  const text = useText();
  const { ownIds } = marks;
  const percent = zoom.scale.toLocaleString(text.locale, { style: 'percent' });
  const toolButton = (name: Tool, icon: Icon, label: string): ReactNode => (
    <IconButton
      icon={icon}
      label={label}
      tone={tool === name ? 'on' : 'quiet'}
      aria-pressed={tool === name}
      onClick={() => chooseTool(tool === name ? undefined : name)}
    />
  );
  return (
    <div className="crl-share-tools" role="group" aria-label={text.shareTools}>
      {marks.canMark && (
        <div>
          {toolButton('pointer', MousePointer2, text.marksPoint)}
          {toolButton('pen', Pencil, text.marksDraw)}
          {action(Undo2, text.marksUndo, ownIds.length === 0, () => marks.erase(ownIds.slice(-1)))}
          {action(Eraser, text.marksEraseOwn, ownIds.length === 0, () => marks.erase(ownIds))}
        </div>
      )}
      <div>
        {action(ZoomOut, text.shareZoomOut, zoom.scale === 1, () => zoom.change(1 / ZOOM_STEP))}
        <button
          type="button"
          className="crl-button crl-zoom-level"
          data-tone="quiet"
          aria-label={text.shareZoomReset(percent)}
          title={text.shareZoomReset(percent)}
          onClick={zoom.reset}
        >
          {percent}
        </button>
        {action(ZoomIn, text.shareZoomIn, zoom.scale === MAX_SCALE, () => zoom.change(ZOOM_STEP))}
        {action(
          full ? Minimize : Maximize,
          full ? text.shareExitFullScreen : text.shareFullScreen,
          false,
          () => setFull(!full),
        )}
      </div>
    </div>
  );
}
