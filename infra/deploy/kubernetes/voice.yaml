# For programmable calls and SIP. Without those, take it out of kustomization.yaml.
# Voice nodes use their machine's network. Open UDP and TCP 5060, TCP 5061 and UDP 10000-19999 to phones and carriers.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: carillon-voice
spec:
  replicas: 2
  # One pod is replaced at a time, so that its legs have somewhere to move.
  strategy:
    rollingUpdate: { maxSurge: 0, maxUnavailable: 1 }
  minReadySeconds: 10
  selector:
    matchLabels: { app: carillon-voice }
  template:
    metadata:
      labels: { app: carillon-voice }
    spec:
      hostNetwork: true
      dnsPolicy: ClusterFirstWithHostNet
      # SIGTERM starts a drain. This is longer than CARILLON_DRAIN_TIMEOUT_SEC.
      terminationGracePeriodSeconds: 40
      # Otherwise a Service named carillon would set CARILLON_PORT.
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      volumes:
        - name: nats
          secret: { secretName: carillon-nats, optional: true }
      containers:
        - name: voice
          image: carillon
          args: [voice]
          envFrom:
            - configMapRef: { name: carillon }
          env:
            - name: NATS_URL
              valueFrom: { secretKeyRef: { name: carillon, key: NATS_URL } }
            - name: CARILLON_NODE_ID
              valueFrom: { fieldRef: { fieldPath: metadata.name } }
            # Unless CARILLON_ANNOUNCED_ADDRESS is set, this is also the address that it announces.
            - name: CARILLON_HOST
              valueFrom: { fieldRef: { fieldPath: status.hostIP } }
            - { name: CARILLON_METRICS_PORT, value: '9466' }
          # The host ports keep two voice pods off the same machine. Kubernetes cannot list the RTP port range.
          ports:
            - { name: sip-udp, protocol: UDP, containerPort: 5060, hostPort: 5060 }
            - { name: sip-tcp, protocol: TCP, containerPort: 5060, hostPort: 5060 }
            - { name: sip-tls, protocol: TCP, containerPort: 5061, hostPort: 5061 }
            - { name: metrics, containerPort: 9466, hostPort: 9466 }
          readinessProbe:
            httpGet: { path: /metrics, port: metrics }
          volumeMounts:
            - { name: nats, mountPath: /etc/carillon/nats, readOnly: true }
          resources:
            requests: { cpu: '1', memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: carillon-voice
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: carillon-voice }
