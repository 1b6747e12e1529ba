# common.yaml adds the settings, probes and security that all of these share. Keep each --threads equal to its limit on CPUs.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: argoqc-fetcher
spec:
  replicas: 1
  strategy: { type: Recreate }
  selector:
    matchLabels: { app: argoqc, role: fetcher }
  template:
    metadata:
      labels: { app: argoqc, role: fetcher }
    spec:
      containers:
        - name: argoqc
          image: argoqc
          args: [worker, fetcher]
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { memory: 2Gi }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: argoqc-normalizer
spec:
  replicas: 1
  selector:
    matchLabels: { app: argoqc, role: normalizer }
  template:
    metadata:
      labels: { app: argoqc, role: normalizer }
    spec:
      containers:
        - name: argoqc
          image: argoqc
          args: [worker, normalizer, --threads, "2"]
          resources:
            requests: { cpu: 250m, memory: 256Mi }
            limits: { cpu: "2", memory: 2Gi }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: argoqc-signature
spec:
  # The autoscaler sets the replicas.
  selector:
    matchLabels: { app: argoqc, role: signature }
  template:
    metadata:
      labels: { app: argoqc, role: signature }
    spec:
      containers:
        - name: argoqc
          image: argoqc
          args: [worker, signature, --threads, "1"]
          resources:
            requests: { cpu: "1", memory: 256Mi }
            limits: { cpu: "1", memory: 1Gi }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: argoqc-scorer
spec:
  # The autoscaler sets the replicas.
  selector:
    matchLabels: { app: argoqc, role: scorer }
  template:
    metadata:
      labels: { app: argoqc, role: scorer }
    spec:
      containers:
        - name: argoqc
          image: argoqc
          args: [worker, scorer, --threads, "2"]
          resources:
            requests: { cpu: "1", memory: 256Mi }
            limits: { cpu: "2", memory: 1Gi }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: argoqc-trainer
spec:
  replicas: 1
  strategy: { type: Recreate }
  selector:
    matchLabels: { app: argoqc, role: trainer }
  template:
    metadata:
      labels: { app: argoqc, role: trainer }
    spec:
      containers:
        - name: argoqc
          image: argoqc
          args: [worker, trainer, --threads, "2"]
          resources:
            requests: { cpu: "1", memory: 2Gi }
            limits: { cpu: "2", memory: 12Gi }
