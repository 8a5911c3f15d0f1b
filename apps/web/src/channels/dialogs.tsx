// The dialogs that the home page can open. Each is loaded when it is first opened.
import { type ComponentType, lazy, type ReactNode } from 'react';
import { LazyPart } from '../ui/lazy-part.tsx';
import type { NewChannel } from './new-channel.tsx';
import type { PlanMeeting } from './plan-meeting.tsx';
import type { StartCall } from './start-call.tsx';

function lazyDialog<Props extends { onClose: () => void }>(
  load: () => Promise<ComponentType<Props>>,
): (props: Props) => ReactNode {
  const Dialog = lazy(async () => ({ default: await load() }));
  return (props) => (
    <LazyPart onClose={props.onClose}>
      <Dialog {...props} />
    </LazyPart>
  );
}

export const NewChannelDialog: typeof NewChannel = lazyDialog(
  async () => (await import('./new-channel.tsx')).NewChannel,
);
export const PlanMeetingDialog: typeof PlanMeeting = lazyDialog(
  async () => (await import('./plan-meeting.tsx')).PlanMeeting,
);
export const StartCallDialog: typeof StartCall = lazyDialog(
  async () => (await import('./start-call.tsx')).StartCall,
);
