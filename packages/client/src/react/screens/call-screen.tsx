import { Lock, MessageSquare, Users } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { CarillonClient } from '../../client/client.js';
import { AudienceBar } from '../audience/audience-bar.js';
import { useHandsNotice } from '../audience/hands-notice.js';
import { awaitsStage, presentMembers } from '../audience/roles.js';
import { useChat } from '../chat/use-chat.js';
import { Clock } from '../components/clock.js';
import { IconButton } from '../components/icon-button.js';
import { fullName, roomName } from '../components/names.js';
import { type CallUi, CallUiProvider, Themed, useCallUi } from '../context.js';
import { Controls, type DialogName } from '../controls/controls.js';
import { CopyLink } from '../controls/copy-link.js';
import { refusalOf, runUnless } from '../controls/refusals.js';
import { CallDevices } from '../devices/call-devices.js';
import { setSwitch, toggleCamera, toggleMicrophone, useSwitch } from '../devices/choices.js';
import { useTone } from '../devices/tones.js';
import { CallEffects } from '../effects/controls.js';
import { useAction } from '../hooks/action.js';
import { useChanges } from '../hooks/changes.js';
import { type Shortcut, useShortcuts } from '../hooks/shortcuts.js';
import { Chat } from '../panels/chat.js';
import { Panel } from '../panels/panel.js';
import { PeoplePanel } from '../panels/people-panel.js';
import { LazyPollPanel, PollNotices } from '../polls/polls.js';
import { LazyQuestionPanel, QuestionsButton } from '../questions/questions.js';
import type { Layout } from '../stage/arrange.js';
import { LiveCall } from '../stage/live-call.js';
import { FloatingReactions } from '../stage/reactions.js';
import { CallSound } from '../stage/sound.js';
import { Stage } from '../stage/stage.js';
import { Tile } from '../stage/tile.js';
import { Announcer } from './announcer.js';
import { CallDialog } from './call-dialog.js';
import { CallEnded } from './call-ended.js';
import { HostDialog, type HostTask } from './host-dialog.js';
import { NoticeProvider } from './notice-store.js';
import { Notices } from './notices.js';
import { StatusView } from './status-view.js';

export interface CallScreenProps extends CallUi {
  call: CallSession;
  /** Lets the People panel search for users to invite. */
  client?: CarillonClient | undefined;
  /** This device's other calls, to switch to. */
  held?: CallSession[];
  /** Another call that has just ended. A notice says so until `dismiss` is called. */
  ended?: CallSession | undefined;
  dismiss?: () => void;
  title?: string | undefined;
  /** The meeting's link. It adds a "Copy link" button. */
  link?: string | undefined;
}

type PanelName = 'people' | 'chat' | 'polls' | 'questions';

/** Shown in place of the tiles while an outgoing call rings, or in the lobby. */
function Waiting({ call }: { call: CallSession }): ReactNode {
  const { text } = useCallUi();
  const own = call.feeds.find(({ local, videoMuted }) => local && !videoMuted);
  if (call.state === 'lobby')
    return (
      <StatusView
        name={call.me?.name}
        picture={call.me?.picture}
        title={text.inLobby}
        detail={call.info.host ? text.inLobbyDetail : text.noHostYet}
      />
    );
  return (
    <StatusView
      name={call.peer?.name}
      picture={call.peer?.picture}
      title={call.peer ? fullName(call.peer) : ''}
      detail={text.calling}
      ringing
    >
      {own && (
        <div className="crl-own-corner">
          <Tile call={call} feed={own} />
        </div>
      )}
    </StatusView>
  );
}

function StandardScreen({
  call,
  client,
  held = [],
  ended,
  dismiss,
  title,
  link,
}: CallScreenProps): ReactNode {
  const { text, renderControls } = useCallUi();
  const action = useAction(text.callErrors);
  const { run } = action;
  const layout: Layout = useSwitch('speakerLayout') ? 'speaker' : 'grid';
  const [panel, setPanel] = useState<PanelName>();
  const [dialog, setDialog] = useState<DialogName>();
  const [hostDialog, setHostDialog] = useState<HostTask>();
  const unread = useChat(call, panel === 'chat', () => setPanel('chat'));
  useHandsNotice(call, () => setPanel('people'), panel === 'people');
  // No local ringback for a phone or an application, which sends its own.
  useTone(call.state === 'calling' && call.peer?.address === undefined ? 'ringback' : undefined);

  const { state, info } = call;
  const inside = state !== 'calling' && call.me?.state === 'joined';
  const present = presentMembers(call).length;
  const toggle = (name: PanelName) => (): void => setPanel(panel === name ? undefined : name);
  const openPolls = (): void => setPanel('polls');
  const toggleLayout = (): void => setSwitch('speakerLayout', layout === 'grid');

  const shortcuts: Shortcut[] = [
    {
      key: 'M',
      label: text.microphone,
      act: () => runUnless(refusalOf(call, 'publishAudio', text), run, () => toggleMicrophone(call)),
    },
    {
      key: 'V',
      label: text.camera,
      act: () => runUnless(refusalOf(call, 'publishVideo', text), run, () => toggleCamera(call)),
    },
    { key: 'R', label: text.raiseHand, act: () => run(() => call.setHandRaised(!call.me?.handRaisedAt)) },
    { key: 'C', label: text.chat, act: toggle('chat') },
    { key: 'P', label: text.people, act: toggle('people') },
    { key: 'L', label: text.speakerLayout, act: toggleLayout },
    { key: 'K', label: text.shortcuts, act: () => setDialog('shortcuts') },
  ];
  useShortcuts(shortcuts.filter(({ key }) => inside || 'MVK'.includes(key)));
  const controls = (
    <Controls
      call={call}
      run={run}
      layout={layout}
      toggleLayout={toggleLayout}
      open={setDialog}
      openPolls={openPolls}
      openQuestions={() => setPanel('questions')}
    />
  );

  return (
    <div className="crl-call">
      <div className="crl-bar">
        <h1 dir="auto">
          {call.breakout && `${roomName(call.breakout, text)} · `}
          {fullName(
            (call.twoParty && call.peer) || {
              name: title ?? text.groupCall,
              domain: call.info.home?.domain ?? null,
            },
          )}
        </h1>
        {info.locked && <Lock size={16} role="img" aria-label={text.locked} />}
        {inside && <Clock since={(call.twoParty && info.answeredAt) || info.startedAt} />}
        {link && <CopyLink link={link} run={run} />}
        {inside && (
          <>
            <IconButton
              icon={Users}
              label={text.people}
              className="crl-counted"
              aria-description={text.inTheCall(present)}
              tone={panel === 'people' ? 'on' : undefined}
              aria-expanded={panel === 'people'}
              onClick={toggle('people')}
            >
              <span data-count={present} aria-hidden />
            </IconButton>
            <IconButton
              icon={MessageSquare}
              label={text.chat}
              tone={panel === 'chat' ? 'on' : undefined}
              aria-expanded={panel === 'chat'}
              aria-description={unread > 0 ? text.unread(unread) : undefined}
              onClick={toggle('chat')}
            >
              {unread > 0 && <span className="crl-badge" data-count={unread} aria-hidden />}
            </IconButton>
            <QuestionsButton call={call} showing={panel === 'questions'} toggle={toggle('questions')} />
          </>
        )}
        <Notices call={call} held={held} ended={ended} dismiss={dismiss} action={action} panel={panel} />
      </div>
      <div className="crl-middle" data-panel={inside && panel !== undefined}>
        {state === 'calling' || call.me?.state === 'waiting' ? (
          <Waiting call={call} />
        ) : awaitsStage(call) ? (
          <StatusView name={undefined} title={text.nobodyOnStage} detail={text.nobodyOnStageDetail} />
        ) : (
          <Stage call={call} layout={layout} />
        )}
        <FloatingReactions call={call} />
        {inside && panel && (
          <Panel key={panel} title={text[panel]} onClose={() => setPanel(undefined)}>
            {panel === 'polls' ? (
              <LazyPollPanel call={call} />
            ) : panel === 'questions' ? (
              <LazyQuestionPanel call={call} />
            ) : panel === 'chat' ? (
              <Chat call={call} />
            ) : (
              <PeoplePanel
                call={call}
                run={run}
                client={client}
                addPhone={() => setDialog('phone')}
                openBreakouts={() => setHostDialog('breakouts')}
                editRights={setHostDialog}
                confirmRemoval={(member) => setHostDialog({ remove: member })}
              />
            )}
          </Panel>
        )}
      </div>
      {inside && <AudienceBar audience={call.audience} />}
      {inside && <CallDevices call={call} run={run} />}
      {renderControls ? renderControls({ call, standard: controls }) : controls}
      {dialog && (
        <CallDialog
          dialog={dialog}
          call={call}
          run={run}
          shortcuts={shortcuts}
          onClose={() => setDialog(undefined)}
        />
      )}
      {hostDialog && <HostDialog call={call} subject={hostDialog} onClose={() => setHostDialog(undefined)} />}
      <CallEffects call={call} />
      <PollNotices call={call} open={openPolls} showing={panel === 'polls'} />
      <Announcer call={call} />
    </div>
  );
}

function Screen(props: CallScreenProps): ReactNode {
  const { renderScreen } = useCallUi();
  const call = useChanges(props.call);
  const standard = call.end ? <CallEnded call={call} /> : <StandardScreen {...props} />;
  return (
    <Themed className="crl-screen">
      {renderScreen ? renderScreen({ call, standard }) : standard}
      <CallSound call={call} />
      {!call.end && <LiveCall call={call} />}
    </Themed>
  );
}

/** A whole call, from ringing out to its end. It fills its parent, which must have a height. */
export function CallScreen(props: CallScreenProps): ReactNode {
  return (
    <CallUiProvider {...props}>
      <NoticeProvider key={props.call.id}>
        <Screen {...props} />
      </NoticeProvider>
    </CallUiProvider>
  );
}
