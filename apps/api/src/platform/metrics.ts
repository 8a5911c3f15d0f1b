import { Counter, Gauge, Histogram } from 'prom-client';

export const metrics = {
  sockets: new Gauge({ name: 'carillon_api_sockets', help: 'Open WebSockets.' }),
  overloaded: new Gauge({ name: 'carillon_api_overloaded', help: '1 while this replica refuses new calls.' }),
  rpcSeconds: new Histogram({
    name: 'carillon_api_rpc_seconds',
    help: 'Time to answer an RPC, by its name and by `ok` or the error code.',
    labelNames: ['rpc', 'outcome'],
    buckets: [0.005, 0.025, 0.1, 0.5, 2.5],
  }),
  events: new Counter({
    name: 'carillon_api_events_total',
    help: 'Events committed by this replica.',
    labelNames: ['event'],
  }),
  outboxAge: new Gauge({
    name: 'carillon_api_outbox_age_seconds',
    help: 'Age of the oldest event that JetStream has not acknowledged.',
  }),
  nodesLost: new Counter({
    name: 'carillon_api_nodes_lost_total',
    help: 'Times that an SFU node fell silent.',
  }),
  pushAttempts: new Counter({
    name: 'carillon_api_push_attempts_total',
    help: 'Pushes, by their route and by what came of the attempt.',
    labelNames: ['via', 'outcome'],
  }),
  peerRequests: new Counter({
    name: 'carillon_api_peer_requests_total',
    help: 'Requests to peers, by the peer and by `ok` or the error code.',
    labelNames: ['peer', 'outcome'],
  }),
  webhookAttempts: new Counter({
    name: 'carillon_api_webhook_attempts_total',
    help: 'Webhook requests, by the state that they left the delivery in.',
    labelNames: ['state'],
  }),
};
