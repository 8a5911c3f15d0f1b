// The steps of SIPp scenarios. Words in square brackets are SIPp's own.

export interface Options {
  headers?: string[];
  body?: string;
  cseq?: number;
}

/** An SDP body. It names SIPp's media port, unless `port` is given. */
export function sdp({
  formats = '0 101',
  lines = [] as string[],
  protocol = 'RTP/AVP',
  version = 1,
  port = 0,
} = {}) {
  return [
    'v=0',
    `o=- 1 ${version} IN IP4 [local_ip]`,
    's=-',
    'c=IN IP4 [local_ip]',
    't=0 0',
    `m=audio ${port || '[media_port]'} ${protocol} ${formats}`,
    'a=rtpmap:101 telephone-event/8000',
    ...lines,
  ].join('\n');
}

function send(lines: string[], { headers = [], body }: Options, repeats: boolean) {
  const type = body?.startsWith('v=0') ? ['Content-Type: application/sdp'] : [];
  const text = [...lines, ...headers, ...type, 'Content-Length: [len]', '', body ?? ''].join('\n');
  return `<send${repeats ? ' retrans="500"' : ''}><![CDATA[\n${text}\n]]></send>`;
}

const CONTACT = 'Contact: <sip:peer@[local_ip]:[contact_port];transport=[transport]>';
const via = (branch: string) =>
  `Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=z9hG4bK-[pid]-[call_number]-${branch};rport`;

export const pause = (ms: number) => `<pause milliseconds="${ms}"/>`;
export const get = (status: number) =>
  `<recv response="${status}"${status === 401 ? ' auth="true"' : ' rrs="true"'}/>`;
export const maybe = (...statuses: number[]) =>
  statuses.map((status) => `<recv response="${status}" optional="true"/>`).join('');
export const take = (method: string) => `<recv request="${method}"/>`;
/** A step that waits until the test calls `Sipp.cue`. */
export const cued = take('MESSAGE');
export const login = (username: string, password: string) =>
  `[authentication username=${username} password=${password}]`;

/** Answers the request that came last. */
export function reply(status: string, options: Options & { tagged?: boolean; repeats?: boolean } = {}) {
  const lines = [
    `SIP/2.0 ${status}`,
    '[last_Via:]',
    '[last_From:]',
    `[last_To:]${options.tagged ? ';tag=callee[call_number]' : ''}`,
    '[last_Call-ID:]',
  ];
  return send(
    [...lines, options.cseq ? `CSeq: ${options.cseq} INVITE` : '[last_CSeq:]', CONTACT],
    options,
    options.repeats ?? false,
  );
}

export const hungUpOn = [take('BYE'), reply('200 OK')];

/** What SIPp sends as the caller. */
export function caller(to: string, from = '+14155550123') {
  const request = (
    method: string,
    options: Options,
    { tag = '', branch = String(options.cseq ?? 1), uri = `sip:${to}@[remote_ip]:[remote_port]` } = {},
  ) =>
    send(
      [
        `${method} ${uri} SIP/2.0`,
        via(branch),
        `From: "Front Desk" <sip:${from}@carrier.test>;tag=caller[call_number]`,
        `To: <sip:${to}@[remote_ip]>${tag}`,
        'Call-ID: [call_id]',
        `CSeq: ${options.cseq ?? 1} ${method}`,
        'Max-Forwards: 70',
        CONTACT,
      ],
      options,
      method !== 'ACK',
    );
  const tag = '[peer_tag_param]';
  return {
    request,
    invite: (options: Options = {}) => request('INVITE', { body: sdp(), ...options }) + maybe(100),
    /** The ACK of a refusal belongs to its INVITE's transaction. */
    refused: (status: number, cseq = 1) => get(status) + request('ACK', { cseq }, { tag }),
    ack: (options: Options = {}) =>
      request('ACK', options, { tag, branch: `ack${options.cseq}`, uri: '[next_url]' }),
    within: (method: string, options: Options) => request(method, options, { tag, uri: '[next_url]' }),
  };
}

/** What SIPp does as the callee. */
export const callee = {
  invited: `<recv request="INVITE" rrs="true"><action>
    <ereg regexp=".*" search_in="hdr" header="From:" assign_to="them"/>
    <ereg regexp=".*" search_in="hdr" header="To:" assign_to="us"/>
  </action></recv><Reference variables="them,us"/>`,
  ring: reply('180 Ringing', { tagged: true }),
  answer: (options: Options = {}) =>
    reply('200 OK', { body: sdp(), ...options, tagged: true, repeats: true }) + take('ACK'),
  refuse: (status: string, options: Options = {}) =>
    reply(status, { ...options, tagged: true, repeats: true }) + take('ACK'),
  cancelled:
    take('CANCEL') +
    reply('200 OK', { tagged: true }) +
    reply('487 Request Terminated', { tagged: true, cseq: 1 }) +
    take('ACK'),
  within: (method: string, options: Options = {}) =>
    send(
      [
        `${method} [next_url] SIP/2.0`,
        via(method + options.cseq),
        'From:[$us];tag=callee[call_number]',
        'To:[$them]',
        'Call-ID: [call_id]',
        `CSeq: ${options.cseq ?? 1} ${method}`,
        'Max-Forwards: 70',
        CONTACT,
      ],
      options,
      method !== 'ACK',
    ),
};
