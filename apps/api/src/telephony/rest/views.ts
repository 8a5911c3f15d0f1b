// Rows as Twilio's API shows them.
import type {
  Account,
  ApiKey,
  Application,
  CallQueue,
  Conference,
  Participant,
  QueueMember,
  SipAddress,
  TwilioNotification,
  TwimlCall,
  VoiceRecording,
} from '../../generated/client.js';
import type { QueueStats } from '../queues/queues.js';
import { channelsOf, durationMs } from '../recordings/recordings.js';
import { API_VERSION, seconds, twilioDate } from '../twiml/formats.js';
import { recordingUrl } from '../twiml/recording-url.js';
import { TWILIO_PREFIX } from './errors.js';

export type View = Record<string, unknown>;

const uriOf = (accountSid: string, path: string): string =>
  `${TWILIO_PREFIX}/Accounts/${accountSid}/${path}.json`;

export function datesOf({ createdAt, updatedAt = createdAt }: { createdAt: Date; updatedAt?: Date }): View {
  return { date_created: twilioDate(createdAt), date_updated: twilioDate(updatedAt) };
}

function resource(
  row: { sid: string; accountSid: string; createdAt: Date; updatedAt?: Date },
  list: string,
  under: string[] = [],
): View {
  const { sid, accountSid } = row;
  const subresources = under.map((name) => [name.toLowerCase(), uriOf(accountSid, `${list}/${sid}/${name}`)]);
  return {
    sid,
    account_sid: accountSid,
    ...datesOf(row),
    api_version: API_VERSION,
    uri: uriOf(accountSid, `${list}/${sid}`),
    subresource_uris: Object.fromEntries(subresources),
  };
}

const ACCOUNT_RESOURCES = {
  applications: 'Applications',
  calls: 'Calls',
  conferences: 'Conferences',
  incoming_phone_numbers: 'IncomingPhoneNumbers',
  keys: 'Keys',
  notifications: 'Notifications',
  queues: 'Queues',
  recordings: 'Recordings',
};

export function accountView(account: Account, withToken: boolean): View {
  const { sid } = account;
  const subresources = Object.entries(ACCOUNT_RESOURCES).map(([key, path]) => [key, uriOf(sid, path)]);
  return {
    sid,
    owner_account_sid: sid,
    friendly_name: account.name,
    status: 'active',
    type: 'Full',
    auth_token: withToken ? account.authToken : null,
    ...datesOf(account),
    uri: `${TWILIO_PREFIX}/Accounts/${sid}.json`,
    subresource_uris: Object.fromEntries(subresources),
  };
}

export function callView(call: Omit<TwimlCall, 'state' | 'mediaSpec' | 'cookies'>): View {
  const { from, to, status, answeredAt, endedAt } = call;
  return {
    ...resource(call, 'Calls', ['Recordings', 'Notifications']),
    parent_call_sid: call.parentSid,
    from,
    from_formatted: from.replace(/^client:/, ''),
    to,
    to_formatted: to.replace(/^client:/, ''),
    status: status === 'initiated' ? 'queued' : status,
    direction: call.direction,
    start_time: twilioDate(call.createdAt),
    end_time: endedAt && twilioDate(endedAt),
    duration: endedAt && seconds(endedAt.getTime() - (answeredAt ?? endedAt).getTime()),
    queue_time: '0',
    price: null,
    price_unit: 'USD',
    answered_by: null,
    group_sid: null,
    stir_verstat: null,
    trunk_sid: call.trunkSid,
    carillon_call_id: call.callId,
  };
}

export function notificationView(notification: TwilioNotification): View {
  return {
    ...resource(notification, `Calls/${notification.callSid}/Notifications`),
    call_sid: notification.callSid,
    error_code: String(notification.code),
    log: notification.warning ? '1' : '0',
    message_date: twilioDate(notification.createdAt),
    message_text: notification.message,
    more_info: `https://www.twilio.com/docs/errors/${notification.code}`,
    request_url: notification.url,
    request_method: null,
    request_variables: null,
    response_headers: null,
    response_body: null,
  };
}

export function conferenceView(conference: Conference): View {
  return {
    ...resource(conference, 'Conferences', ['Participants', 'Recordings']),
    friendly_name: conference.name,
    status: conference.status,
    region: null,
    reason_conference_ended: conference.endReason,
    call_sid_ending_conference: conference.endedBy,
    carillon_call_id: conference.callId,
  };
}

export function participantView(accountSid: string, participant: Participant, status?: string): View {
  const { sid, conferenceSid, coachedSid } = participant;
  return {
    account_sid: accountSid,
    call_sid: sid,
    conference_sid: conferenceSid,
    ...datesOf(participant),
    label: participant.label,
    muted: participant.muted,
    hold: participant.hold,
    coaching: coachedSid !== null,
    call_sid_to_coach: coachedSid,
    start_conference_on_enter: participant.startOnEnter,
    end_conference_on_exit: participant.endOnExit,
    status: status ?? (participant.connected ? 'connected' : 'ringing'),
    queue_time: '0',
    uri: uriOf(accountSid, `Conferences/${conferenceSid}/Participants/${sid}`),
  };
}

export function queueView(queue: CallQueue, stats?: QueueStats): View {
  return {
    ...resource(queue, 'Queues', ['Members']),
    friendly_name: queue.name,
    max_size: queue.maxSize,
    current_size: stats?.size ?? 0,
    average_wait_time: stats?.averageWaitSec ?? 0,
  };
}

export function queueMemberView(
  accountSid: string,
  { sid, queueSid, createdAt }: QueueMember,
  position: number,
): View {
  return {
    call_sid: sid,
    queue_sid: queueSid,
    date_enqueued: twilioDate(createdAt),
    position,
    wait_time: Number(seconds(Date.now() - createdAt.getTime())),
    uri: uriOf(accountSid, `Queues/${queueSid}/Members/${sid}`),
  };
}

export function recordingView(publicUrl: string, recording: VoiceRecording): View {
  const { sid, accountSid, source, status, track } = recording;
  return {
    ...resource(recording, 'Recordings'),
    call_sid: source === 'Conference' ? null : recording.callSid,
    conference_sid: recording.conferenceSid,
    start_time: twilioDate(recording.createdAt),
    duration: status === 'completed' ? seconds(durationMs(recording)) : '-1',
    channels: channelsOf(recording),
    track: track === 'dual' || source === 'Conference' ? 'both' : track,
    status,
    source,
    media_url: recordingUrl(publicUrl, accountSid, sid),
    error_code: null,
    encryption_details: null,
    price: null,
    price_unit: null,
  };
}

function voiceUrlsView(row: Application | SipAddress): View {
  return {
    voice_url: row.voiceUrl,
    voice_method: row.voiceMethod,
    voice_fallback_url: row.fallbackUrl,
    voice_fallback_method: row.fallbackMethod,
    status_callback: row.statusUrl,
    status_callback_method: row.statusMethod,
    voice_caller_id_lookup: false,
    sms_url: null,
    sms_method: 'POST',
    sms_fallback_url: null,
    sms_fallback_method: 'POST',
  };
}

export function applicationView(application: Application): View {
  return {
    ...resource(application, 'Applications'),
    ...voiceUrlsView(application),
    friendly_name: application.name,
    public_application_connect_enabled: application.public,
    sms_status_callback: null,
    message_status_callback: null,
  };
}

export function numberView(address: SipAddress): View {
  return {
    ...resource(address, 'IncomingPhoneNumbers'),
    ...voiceUrlsView(address),
    phone_number: address.name,
    friendly_name: address.friendlyName ?? address.name,
    voice_application_sid: address.applicationSid,
    capabilities: { voice: true, sms: false, mms: false, fax: false },
    origin: 'hosted',
    status: 'in-use',
    type: null,
    beta: false,
    voice_receive_mode: 'voice',
    trunk_sid: null,
    sms_application_sid: null,
    address_requirements: 'none',
    address_sid: null,
    identity_sid: null,
    bundle_sid: null,
    emergency_status: 'Inactive',
    emergency_address_sid: null,
    emergency_address_status: 'unregistered',
  };
}

export function keyView(key: ApiKey): View {
  return { sid: key.sid, friendly_name: key.name, ...datesOf(key) };
}
