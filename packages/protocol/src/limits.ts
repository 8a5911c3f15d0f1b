/** These names are public, so some keep words that the code does not use: a `line` is a TwiML call. */
export const LIMITS = {
  /** Characters in an identity, a name or a search. */
  textLength: 256,
  frameBytes: 256 * 1024,
  bodyBytes: 1024 * 1024,
  /** Depth of arrays and objects in a frame or a body. */
  nesting: 16,
  /** The `Carillon-Ignored` header. */
  ignoredHeaderLength: 1024,
  tokenLength: 8192,
  tokenLifeSec: 24 * 3600,
  helloDeadlineSec: 10,
  /** For one socket, over any 10 seconds. */
  requestsPer10Sec: 2000,
  /** Requests of one socket that are waiting for their answer. */
  requestsInFlight: 256,
  /** Requests in one replica's fair queue: from one user or API key, from one account, and that account's bytes. */
  requestsWaitingOfOneClient: 1000,
  requestsWaiting: 10_000,
  bytesWaiting: 16 * 1024 * 1024,
  /** From one address to one replica: HTTP requests in 10 seconds, and the bytes of request bodies being received. */
  httpRequestsPer10Sec: 20_000,
  bodyBytesUnderWay: 16 * 1024 * 1024,
  /** Unauthenticated sockets on one replica (the oldest is closed first), and the bytes that each may send. */
  strangers: 1000,
  strangerBytes: 64 * 1024,
  /** Counted on each replica. */
  socketsPerUser: 50,
  /** Unsent bytes at which a socket that does not read is closed. */
  socketBacklogBytes: 4 * 1024 * 1024,
  membersPerChannel: 100_000,
  /** Users that one request adds to a channel. A `Channel` with more members than this lists only its first page. */
  membersPerRequest: 5000,
  /** Members who are joined, ringing or in the lobby. */
  membersPerCall: 1000,
  legsPerMember: 5,
  /** The audience, which `membersPerCall` does not count. */
  viewersPerCall: 100_000,
  /** Chat and data messages from one call's audience, on one replica. */
  audienceMessagesPer10Sec: 20,
  /** Times that one viewer raises or lowers a hand, on one replica. */
  viewerHandsPer10Sec: 10,
  questionsPerCall: 5000,
  /** Characters in a question. */
  questionLength: 500,
  /** From one user in one call. */
  questionsPerMin: 3,
  /** `questions.*` requests from one user, on one replica. */
  questionRequestsPer10Sec: 60,
  hostsPerChannel: 100,
  breakoutsPerCall: 100,
  /** The longest `max_duration_sec`, and the longest breakout timer. */
  callDurationSec: 7 * 24 * 3600,
  /** Metadata, as JSON in UTF-8. Every event repeats the channel's, and every snapshot each member's. */
  channelMetadataBytes: 16 * 1024,
  memberMetadataBytes: 4 * 1024,
  /** A data message's payload. */
  dataBytes: 16 * 1024,
  /** Data messages from one member, or from the backend to one call, on one replica in 10 seconds. */
  dataMessagesPer10Sec: 300,
  /** Drawing on a shared screen. Each receiver enforces these. A longer line goes on as another stroke. */
  strokesPerShare: 500,
  strokesPerLeg: 200,
  pointsPerStroke: 400,
  idempotencyKeyLength: 255,
  tracksPerRequest: 500,
  /** Bits a second, in `media.open`. */
  receiveBitrate: 200_000_000,
  /** Characters in a chat message. */
  messageLength: 4000,
  /** Private messages that one member writes in one call. */
  privateMessagesPerAuthor: 2000,
  /** For one user on one replica, over any 10 seconds. */
  messagesAndReactionsPer10Sec: 30,
  /** Polls that have not been deleted. */
  pollsPerCall: 100,
  optionsPerPoll: 20,
  /** Characters in a poll's question, and in each option. */
  pollQuestionLength: 500,
  pollOptionLength: 200,
  /** `polls.*` requests from one member, on one replica. */
  pollRequestsPer10Sec: 100,
  votesPerPage: 1000,
  watchedUsers: 500,
  pageSize: 200,
  /** Entries in one page of a call's attendance. */
  staysPerPage: 5000,
  retentionDays: 36_500,
  /** Entries of each kind in a call's timeline. */
  timelineEntries: 2000,
  webhooksPerAccount: 20,
  deliveriesPerReplay: 1000,
  /** How long a webhook's old secret can go on signing beside its new one. */
  webhookSecretOverlapSec: 30 * 24 * 3600,
  pushCredentialsPerAccount: 100,
  /** Push registrations kept for one user. A new one replaces the oldest. */
  devicesPerUser: 100,
  /** A user's picture, and its width and height. */
  pictureBytes: 128 * 1024,
  picturePixels: 512,
  /** Sessions in a user's own list. The most recently used come first. */
  sessionsListed: 100,
  /** Devices that get a push for one ring. The most recently registered come first. */
  devicesRung: 10,
  /** Bytes in a ring's custom parameters, once URL-encoded. */
  paramsBytes: 2048,
  /** A TwiML document, and the depth of its elements. */
  twimlBytes: 256 * 1024,
  twimlNesting: 16,
  verbsPerDocument: 1000,
  /** Characters in one `<Say>`. */
  sayLength: 4096,
  /** A file that `<Play>` fetches. */
  playBytes: 40 * 1024 * 1024,
  playMinutes: 30,
  /** HTTP redirects of one request. */
  redirects: 10,
  /** Consecutive TwiML documents that finish without waiting, as in a loop of `<Redirect>`. */
  idleDocuments: 25,
  /** `<Application>` within `<Application>`. */
  applicationDepth: 8,
  nounsPerDial: 10,
  /** DTMF digits in one request or `<Play>`. */
  digits: 256,
  /** The longest TwiML call. */
  lineHours: 24,
  /** TwiML calls in progress. */
  linesPerAccount: 10_000,
  /** Calls that one user is making through applications at once. */
  linesPerUser: 20,
  alertsPerLine: 100,
  /** Recordings in progress on one TwiML call. */
  recordingsPerLine: 4,
  /** A SIP message; a `<Sip>` URI without its headers; and those headers. */
  sipMessageBytes: 64 * 1024,
  sipUriLength: 255,
  sipHeadersLength: 1024,
  /** Outbound calls to `<Sip>` addresses, from one account. A trunk has limits of its own. */
  sipCallsPerMinute: 600,
  trunksPerAccount: 100,
  /** A trunk's own headers. Each has at most `sipHeadersLength` characters. */
  trunkHeaders: 16,
  /** Redirect targets that one outbound call tries. */
  sipRedirects: 5,
  /** Registrations of one SIP credential. A new one replaces the oldest. */
  bindingsPerCredential: 10,
  /** Counted separately for applications, queues, API keys, numbers and SIP credentials. */
  resourcesPerAccount: 10_000,
  /** Federation peers of one deployment. */
  peers: 1000,
  /** For one peer on one replica. */
  peerRequestsPer10Sec: 20_000,
  /** From one peer to one replica: rings, joins by link, and look-ups of a user or a link. */
  peerApproachesPerMin: 1200,
  /** From one peer to one replica: remote users not seen before. */
  peerNewUsersPerMin: 5000,
  /** From one local user on one replica: rings and meeting links that go to peers. */
  peerApproachesPerUserPerMin: 60,
  linkMessagesPerRequest: 100,
  linksPerPulse: 100,
  /** Data messages that one replica holds for one peer. It drops any more. */
  peerDataBacklogBytes: 16 * 1024 * 1024,
  /** From one worker to one peer, in one call. */
  pipesPerPeer: 8,
  /** To one worker from one peer, in one call: one for each of the peer's outlets. */
  pipesFromPeer: 64,
} as const;

/** Carillon's WebSocket close codes, in the private range of RFC 6455, section 7.4.2. */
export const CLOSE_CODES = {
  tokenExpired: 4401,
  revoked: 4403,
  helloDeadline: 4408,
  slowReader: 4413,
} as const;
