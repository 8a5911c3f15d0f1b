// The ways into the effects dialog. They show nothing unless `enableEffects` was called.
import { Sparkles } from 'lucide-react';
import { type ComponentType, type ReactNode, useEffect, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { Preview } from '../../calls/preview.js';
import { MenuItem } from '../components/menu.js';
import { Modal } from '../components/modal.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { useNotify } from '../screens/notice-store.js';
import type { PickerProps } from './picker.js';
import { describeShortfall } from './status.js';
import { setDialogOpen, useEffects } from './store.js';

const TOPIC = 'background';
/** A background that starts sooner than this needs no explaining. */
const SLOW_START_MS = 1500;

const open = (): void => setDialogOpen(true);
const close = (): void => setDialogOpen(false);

function EffectsDialog(props: PickerProps): ReactNode {
  const text = useText();
  const [loaded, setLoaded] = useState<{ Picker: ComponentType<PickerProps> } | 'failed'>();
  useEffect(() => void import('./picker.js').then(setLoaded, () => setLoaded('failed')), []);
  return (
    <Modal title={text.effects} onClose={close}>
      {loaded === 'failed' ? (
        <Problem>{text.effectsNotLoaded}</Problem>
      ) : (
        loaded && <loaded.Picker {...props} />
      )}
    </Modal>
  );
}

/** What to tell the user about their background, outside the dialog. */
function useMessage(): string | undefined {
  const text = useText();
  const state = useEffects();
  const starting = state.status === 'starting';
  const [slow, setSlow] = useState(false);
  useEffect(() => {
    setSlow(false);
    const timer = starting ? setTimeout(setSlow, SLOW_START_MS, true) : undefined;
    return () => clearTimeout(timer);
  }, [starting]);
  return starting && slow ? text.effectStarting : describeShortfall(state, text);
}

export function EffectsMenuItem(): ReactNode {
  const text = useText();
  return useEffects().enabled && <MenuItem icon={Sparkles} label={text.effects} onSelect={open} />;
}

/** The dialog that `EffectsMenuItem` opens, and the notices about the background. */
export function CallEffects({ call }: { call: CallSession }): ReactNode {
  const text = useText();
  const notify = useNotify();
  const { dialogOpen, status } = useEffects();
  const message = useMessage();
  const lasting = status === 'covered' || status === 'starting';
  useEffect(() => close, []);
  useEffect(() => {
    if (!message) return undefined;
    notify.show(TOPIC, { text: message, lasting, action: { label: text.effectChange, act: open } });
    return () => notify.hide(TOPIC);
  }, [notify, message, lasting, text.effectChange]);
  return (
    dialogOpen && <EffectsDialog cameraEnabled={call.cameraEnabled} stream={call.localUserMediaStream} />
  );
}

export function PreviewEffects({ preview }: { preview: Preview }): ReactNode {
  const text = useText();
  const { enabled, dialogOpen } = useEffects();
  const message = useMessage();
  useEffect(() => close, []);
  if (!enabled) return null;
  return (
    <div className="crl-preview-effects">
      <button type="button" className="crl-button" aria-haspopup="dialog" onClick={open}>
        <Sparkles size={18} aria-hidden /> {text.effects}
      </button>
      <div className="crl-faint crl-effects-note" aria-live="polite">
        {message}
      </div>
      {dialogOpen && <EffectsDialog cameraEnabled={preview.cameraEnabled} stream={preview.stream} />}
    </div>
  );
}
