# SFUs use their machine's network. Open UDP and TCP 20000-20999 to browsers, and UDP 21000-29999 between machines.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: carillon-sfu
spec:
  replicas: 2
  # One pod is replaced at a time, so that its legs have somewhere to move.
  strategy:
    rollingUpdate: { maxSurge: 0, maxUnavailable: 1 }
  minReadySeconds: 10
  selector:
    matchLabels: { app: carillon-sfu }
  template:
    metadata:
      labels: { app: carillon-sfu }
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
        - name: sfu
          image: carillon
          args: [sfu]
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
            - { name: CARILLON_METRICS_PORT, value: '9465' }
            - { name: CARILLON_SFU_WORKERS, value: '2' }
          # The host port keeps two SFU pods off the same machine.
          ports:
            - { name: metrics, containerPort: 9465, hostPort: 9465 }
          readinessProbe:
            httpGet: { path: /metrics, port: metrics }
          volumeMounts:
            - { name: nats, mountPath: /etc/carillon/nats, readOnly: true }
          resources:
            requests: { cpu: '2', memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: carillon-sfu
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: carillon-sfu }
