import type { CallEvent, CloudEvent } from '@carillon/protocol';

export function cloudEvent(accountSid: string, event: CallEvent): CloudEvent {
  return {
    specversion: '1.0',
    id: event.id,
    source: `/accounts/${accountSid}/calls/${event.call.id}`,
    type: event.event,
    subject: event.call.id,
    time: event.time,
    datacontenttype: 'application/json',
    sequence: event.call.version,
    data: event,
  };
}
