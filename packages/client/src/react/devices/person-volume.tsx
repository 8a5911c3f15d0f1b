import { Volume1, Volume2, VolumeX } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { Person } from '../../core/model.js';
import { IconButton } from '../components/icon-button.js';
import { fullName } from '../components/names.js';
import { Setting } from '../components/setting.js';
import { useText } from '../context.js';
import { setVolume, useVolume } from './volumes.js';

interface Props {
  call: CallSession;
  person: Person;
}

/** iOS ignores an element's `volume`, and some versions read back what was set. Only iOS has this CSS property. */
const canSetVolume = (): boolean => !CSS.supports('-webkit-touch-callout', 'none');

/** For the end of a person's row: a button that unfolds their volume, which only this user's sound follows. */
export function PersonVolume({ call, person }: Props): ReactNode {
  const text = useText();
  const [open, setOpen] = useState(false);
  const { level, muted } = useVolume(call.id, person);
  const label = text.volumeOf(fullName(person));
  const shown = muted ? 0 : level;
  const percent = shown.toLocaleString(text.locale, { style: 'percent' });
  // The slider's lowest step is the mute, so that nobody is silent without being marked as muted.
  const slide = (value: number): void =>
    setVolume(call.id, person, { level: value || level, muted: value === 0 });
  return (
    <>
      <IconButton
        icon={muted ? VolumeX : level < 1 ? Volume1 : Volume2}
        label={label}
        tone={muted ? 'off' : 'quiet'}
        aria-description={muted ? text.mutedForYou : percent}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      />
      {open && (
        <div className="crl-volume crl-settings" role="group" aria-label={label}>
          {canSetVolume() && (
            <div className="crl-row">
              <input
                type="range"
                max={1}
                step={0.05}
                value={shown}
                aria-label={label}
                aria-valuetext={percent}
                onChange={({ target }) => slide(target.valueAsNumber)}
              />
              <span aria-hidden>{percent}</span>
            </div>
          )}
          <Setting
            label={text.muteForMe}
            checked={muted}
            onChange={(on) => setVolume(call.id, person, { level, muted: on })}
          />
        </div>
      )}
    </>
  );
}
