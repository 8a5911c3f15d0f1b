import { z } from 'zod';
import { emptySchema, idSchema, legIdSchema } from '../model/scalars.js';
import type { Method, Topic } from './message.js';
import { formatSchema } from './sfu.js';

const headersSchema = z.array(z.tuple([z.string(), z.string()]));

/** The remote end of a SIP transport (a flow, in RFC 5626's terms). */
const flowSchema = z.object({
  transport: z.enum(['udp', 'tcp', 'tls']),
  ip: z.string(),
  port: z.int(),
  /** The name that a TLS server's certificate must have. */
  name: z.string().optional(),
});

/** RFC 3261, section 12. It is stored, so that another node can send the BYE of one that has died. */
const dialogSchema = z.object({
  call_id: z.string(),
  /** The From and To header values, with their tags. */
  local: z.string(),
  remote: z.string(),
  target: z.string(),
  routes: z.array(z.string()),
  sequence: z.int(),
  flow: flowSchema,
  /** Whether the peer can be reached only over `flow`, and not at its Contact. */
  behind_nat: z.boolean(),
});

/** The party of a TwiML call that is carried over SIP. */
export const sipPartySchema = z.object({
  is: z.literal('sip'),
  /** 0 for an inbound call. An outbound call counts up with each route that it tries. */
  attempt: z.int(),
  /** For an inbound call: whether to answer it, and whether to send early media before that. */
  answered: z.boolean(),
  early: z.boolean(),
  /** Whether to accept a REFER, because the application has a `referUrl`. */
  refers: z.boolean(),
  /** Null if this node cannot read it, as with a newer transport. The call can then still be reported as ended. */
  dialog: dialogSchema.nullable().catch(null),
});

export const sipReportSchema = z.object({
  is: z.literal('sip'),
  attempt: z.int(),
  /** `early` means that the callee is sending early media. */
  stage: z.enum(['ringing', 'early', 'answered', 'ended']),
  call_id: z.string().optional(),
  /** The status code of the final response to our INVITE. `headers` has its `X-` headers. */
  code: z.int().optional(),
  headers: headersSchema.optional(),
  dialog: dialogSchema.optional(),
  /** The targets of a 3xx response, the best first. */
  contacts: z.array(z.string()).optional(),
  /** Why the call ended, if it was not by the peer's response or BYE. */
  fault: z.string().optional(),
});

const requestSchema = z.object({
  node: idSchema,
  flow: flowSchema,
  from: z.string(),
  authorization: z.array(z.string()),
});

const finalResponseSchema = z.object({ status: z.int(), reason: z.string(), headers: headersSchema });

const loginSchema = z.object({ username: z.string(), password: z.string() });

/** What a node needs to register a trunk with its carrier. */
const registrationSchema = z.object({
  trunk_sid: z.string(),
  /** Rises each time that the trunk is saved. */
  revision: z.int(),
  uri: z.string(),
  proxy: z.string().optional(),
  /** The address of record. */
  user: z.string(),
  domain: z.string(),
  /** Sent as the Contact's `line` parameter, so that it identifies the trunk in each INVITE from the carrier. */
  line: z.string(),
  login: loginSchema.optional(),
});

const registrationReportSchema = z.object({
  trunk_sid: z.string(),
  revision: z.int(),
  /** Set if the carrier accepted the REGISTER. */
  accepted: z.object({ ip: z.string(), seconds: z.int() }).optional(),
  error: z.string().optional(),
});

/** One side's audio stream, as SDP describes it. */
const streamSchema = z.object({
  protocol: z.string(),
  formats: z.array(formatSchema),
  /** The tag of its `a=crypto` line, if it has SRTP. */
  crypto_tag: z.int().optional(),
  rtcp_mux: z.boolean(),
  rejected_sections: z.tuple([z.array(z.string()), z.array(z.string())]),
  /** From its `o=` line, which a later offer must repeat with a higher version (RFC 3264, section 8). */
  origin: z.object({ id: z.int(), version: z.int(), ip: z.string() }),
});

/** What another node needs to continue an answered call. It has a password, so it is never stored. */
const sessionSchema = z.object({
  attempt: z.int(),
  dialog: dialogSchema,
  login: loginSchema.optional(),
  remote_sequence: z.int(),
  interval_sec: z.int(),
  peer_ip: z.string(),
  stream: streamSchema,
});

const takeOverSchema = z.object({ root_sid: legIdSchema, sids: z.array(legIdSchema), from: idSchema });

const api = (name: string) => (): string => `carillon.voice.api.${name}`;

/** Requests from a voice node's SIP server to any API replica, unless they say otherwise. */
export const SIP = {
  /** An inbound INVITE. A status of 200 means that the API has created the TwiML call. */
  invite: {
    subject: api('invite'),
    body: requestSchema.extend({
      sid: legIdSchema,
      uri: z.string(),
      to: z.string(),
      from_name: z.string(),
      call_id: z.string(),
      headers: headersSchema,
      /** The values of its Diversion headers, the latest first (RFC 5806). */
      diversions: z.array(z.string()).default([]),
      /** From P-Called-Party-ID. */
      called: z.string().optional(),
    }),
    reply: finalResponseSchema,
  },
  /** Whether the sender of an INVITE with Replaces may take over the call `sid` (RFC 3891). */
  replace: {
    subject: api('replace'),
    body: requestSchema.extend({ sid: legIdSchema }),
    reply: finalResponseSchema,
  },
  /** An attended transfer: joins the call `sid` to the call with this dialog, if the same account has one. */
  transfer: {
    subject: api('transfer'),
    body: z.object({ sid: legIdSchema, call_id: z.string(), tags: z.array(z.string()) }),
    reply: z.object({ joined: z.boolean() }),
  },
  /** A node reports its REGISTER results since the last request, and gets every registration that it should keep. */
  registrations: {
    subject: api('registrations'),
    body: z.object({
      node: idSchema,
      node_id: z.string(),
      draining: z.boolean(),
      reports: z.array(registrationReportSchema),
    }),
    reply: z.object({ registrations: z.array(registrationSchema) }),
  },
  /** Makes every node request `registrations` at once. */
  trunksChanged: { subject: (): string => 'carillon.voice.trunks', body: emptySchema },
  register: {
    subject: api('register'),
    body: requestSchema.extend({
      node_id: z.string(),
      /** A `uri` of `*` means every binding (RFC 3261, section 10.2.2). */
      contacts: z.array(z.object({ uri: z.string(), seconds: z.int() })),
    }),
    reply: finalResponseSchema,
  },
  /** Asks a node to take a root call's SIP calls from the node `from`, which is draining. */
  takeOver: { subject: (node: string): string => `carillon.voice.take.${node}`, body: takeOverSchema },
  /** To the draining node. It goes on with the calls until they are assigned elsewhere, or `returnCalls` comes. */
  handOver: {
    subject: (node: string): string => `carillon.voice.hand.${node}`,
    body: z.object({ sids: z.array(legIdSchema) }),
    reply: z.object({ sessions: z.array(sessionSchema) }),
  },
  /** To the draining node, when the calls cannot move. `invited` lists those whose peer may have turned to the other node. */
  returnCalls: {
    subject: (node: string): string => `carillon.voice.return.${node}`,
    body: z.object({ sids: z.array(legIdSchema), invited: z.array(legIdSchema) }),
  },
  /** Every peer has turned to `node`. The API assigns the root call to it, unless that has changed meanwhile. */
  tookOver: {
    subject: api('took'),
    body: takeOverSchema.extend({ node: idSchema }),
    reply: z.object({ assigned: z.boolean() }),
  },
  /** Claims an outbound attempt for this node and returns its route, or null if another node has claimed it. */
  route: {
    subject: api('route'),
    body: z.object({ node: idSchema, sid: legIdSchema, attempt: z.int() }),
    reply: z.object({
      route: z
        .object({
          uri: z.string(),
          /** Set for a registered SIP device, which is reached over the flow that it registered on. */
          flow: flowSchema.optional(),
          /** The first hop, where that is not the host of `uri`. */
          proxy: z.string().optional(),
          trunk_sid: z.string().optional(),
          from_user: z.string(),
          from_name: z.string().optional(),
          /** Unset: the node's own address. */
          from_host: z.string().optional(),
          headers: headersSchema,
          login: loginSchema.optional(),
          srtp: z.boolean(),
          /** Whether there is a next route to try. If so, the node gives up sooner on one that does not respond. */
          hurried: z.boolean(),
        })
        .nullable(),
    }),
  },
} satisfies Record<string, Topic & Partial<Method>>;

export type Flow = z.infer<typeof flowSchema>;
export type SipDialog = z.infer<typeof dialogSchema>;
export type SipSession = z.infer<typeof sessionSchema>;
export type SipParty = z.infer<typeof sipPartySchema>;
export type SipRegistration = z.infer<typeof registrationSchema>;
export type SipRegistrationReport = z.infer<typeof registrationReportSchema>;
export type SipReport = z.infer<typeof sipReportSchema>;
export type SipRoute = NonNullable<z.infer<typeof SIP.route.reply>['route']>;
export type SipFinalResponse = z.infer<typeof finalResponseSchema>;
