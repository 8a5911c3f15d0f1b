packages: [apps/*, packages/*, infra, e2e, bench, examples]
updateNotifier: false
# The public packages name plain versions, so that `npm pack` makes packages that install anywhere.
linkWorkspacePackages: true
catalog:
  '@nats-io/jetstream': 3.4.0
  '@nats-io/transport-node': 3.4.0
  '@peculiar/x509': 3.1.0
  '@twilio/voice-sdk': 2.19.0
  '@types/pg': 8.23.1
  '@types/react': 19.3.4
  '@types/sdp-transform': 3.0.0
  '@types/ws': 8.18.2
  jose: 6.3.1
  lru-cache: 11.6.2
  lucide-react: 1.94.0
  mediasoup: 3.32.2
  mpg123-decoder: 1.0.3
  pg: 8.23.1
  prom-client: 15.1.3
  react: 19.3.1
  react-dom: 19.3.1
  reflect-metadata: 0.2.2
  sdp-transform: 3.0.0
  standardwebhooks: 1.4.2
  twilio: 6.3.1
  vite: 8.4.4
  wasm-media-encoders: 0.7.0
  werift: 0.25.2
  ws: 8.23.4
  zod: 4.6.7
overrides:
  # werift's @peculiar/x509 1 and our 3 register in tsyringe's global container, and break each other if they share one.
  '@peculiar/x509@1>tsyringe': 4.9.1
allowBuilds:
  '@prisma/engines': false
  '@scarf/scarf': false
  # The launcher finds or builds the worker, and caches it outside the checkout.
  mediasoup: false
  prisma: false
