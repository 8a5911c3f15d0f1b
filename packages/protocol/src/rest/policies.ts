// How each route treats unknown fields and `Idempotency-Key`. The lists hold what release 0.1.0 promised, so they
// never grow: a new route needs no entry.
import type { RouteDefinition } from './definition.js';
import { type RouteName, ROUTES } from './index.js';

// prettier-ignore
const ROUTES_OF_FIRST_RELEASE = new Set<RouteName>([
  'getAccount', 'updateAccount', 'createWebhook', 'listWebhooks', 'deleteWebhook', 'listDeliveries',
  'listUsers', 'createUser', 'getUser', 'updateUser',
  'listChannels', 'createChannel', 'getChannel', 'addChannelMember', 'removeChannelMember',
  'listCalls', 'startCall', 'getCall', 'endCall', 'listMembers', 'inviteMember', 'removeMember',
  'registerOwnDevice', 'unregisterOwnDevice', 'registerDevice', 'listDevices', 'unregisterDevice',
  'checkRing', 'declineRing', 'listPushes',
  'createPushCredential', 'listPushCredentials', 'replacePushCredential', 'deletePushCredential',
  'createSipTrunk', 'listSipTrunks', 'updateSipTrunk', 'deleteSipTrunk',
  'createSipCredential', 'listSipCredentials', 'deleteSipCredential',
  'setSipAddress', 'listSipAddresses', 'deleteSipAddress', 'getDialIn',
  'getConfig', 'createMeeting', 'getMeeting', 'admitGuest',
  'signUp', 'signIn', 'startSso', 'finishSso', 'refreshToken', 'signOut',
  'listNodes', 'drainNode', 'listAccounts', 'overseeCalls', 'getTimeline',
  'getDeployment', 'getHealth', 'getReadiness', 'getOpenApi',
]);

const POSTS_WITH_RELEASED_KEY = new Set<RouteName>(['createChannel', 'startCall', 'inviteMember']);

/** `reported` fields are ignored, and named in `Carillon-Ignored`. A peer may be of a newer release. */
export function unknownFieldPolicyOf(name: RouteName): 'refused' | 'reported' | 'ignored' {
  if (ROUTES[name].access === 'peer') return 'ignored';
  return ROUTES_OF_FIRST_RELEASE.has(name) ? 'reported' : 'refused';
}

/**
 * With `stored_response`, a repeat is answered without running the handler. With `request_id`, the key only fills in
 * that field, and the handler recognises the repeat.
 */
export function idempotencyOf(name: RouteName): 'stored_response' | 'request_id' | 'none' {
  const { access, method, input }: RouteDefinition = ROUTES[name];
  if (access === 'account' && method === 'POST' && !POSTS_WITH_RELEASED_KEY.has(name))
    return 'stored_response';
  return 'request_id' in input.shape ? 'request_id' : 'none';
}
