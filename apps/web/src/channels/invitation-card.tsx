import type { ChannelSummary } from '@carillon/client';
import { CopyLink, Problem, useAction } from '@carillon/client/react';
import { CalendarArrowDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { text } from '../text.ts';
import { calendarFile } from './calendar-file.ts';
import { nameOf } from './call-target.ts';
import type { Plan } from './plan-time.ts';

/** Safari reads the address only once the user has agreed to the download. */
const DOWNLOAD_LIFE_MS = 60_000;

function download(channel: ChannelSummary, { startsAt, durationSec, sequence }: Plan, link: string): void {
  const title = nameOf(channel);
  const description = text.calendarDescription(link);
  const file = calendarFile({
    uid: channel.id,
    sequence,
    title,
    description,
    link,
    start: new Date(startsAt),
    durationSec,
  });
  const href = URL.createObjectURL(new Blob([file], { type: 'text/calendar;charset=utf-8' }));
  const stem =
    title
      .match(/[\p{L}\p{M}\p{N}]{1,12}/gu)
      ?.slice(0, 5)
      .join('-') ?? 'meeting';
  Object.assign(document.createElement('a'), { href, download: `${stem}.ics` }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
}

/** A meeting's link, and its calendar file if it is planned. */
export function InvitationCard({ channel, link }: { channel: ChannelSummary; link: string }): ReactNode {
  const { error, run } = useAction();
  const { plan } = channel;
  return (
    <section className="card">
      <div className="crl-heading">
        <h2>{text.planInvitation}</h2>
      </div>
      <input
        readOnly
        dir="ltr"
        aria-label={text.meetingLink}
        value={link}
        onFocus={({ target }) => target.select()}
      />
      <div className="actions">
        <CopyLink link={link} run={run} />
        {plan && (
          <button className="crl-button" onClick={() => download(channel, plan, link)}>
            <CalendarArrowDown size={18} aria-hidden /> {text.addToCalendar}
          </button>
        )}
      </div>
      <Problem>{error}</Problem>
      {plan && <small className="crl-faint">{text.planLinkHint}</small>}
      {plan && plan.sequence > 0 && <small role="status">{text.planWasChanged}</small>}
    </section>
  );
}
