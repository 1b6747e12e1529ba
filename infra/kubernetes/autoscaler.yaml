# Needs KEDA. It adds signature workers and scorers while their batches wait in either lane.
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: argoqc-broker
spec:
  secretTargetRef:
    # One URL, where ARGOQC_BROKER may list a cluster's nodes.
    - { parameter: host, name: argoqc, key: KEDA_BROKER }
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: argoqc-signature
spec:
  scaleTargetRef: { name: argoqc-signature }
  minReplicaCount: 1
  maxReplicaCount: 12
  pollingInterval: 15
  triggers:
    - type: rabbitmq
      metadata: { protocol: amqp, queueName: argoqc-signature-replay, mode: QueueLength, value: "4" }
      authenticationRef: { name: argoqc-broker }
    - type: rabbitmq
      metadata: { protocol: amqp, queueName: argoqc-signature-live, mode: QueueLength, value: "4" }
      authenticationRef: { name: argoqc-broker }
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: argoqc-scorer
spec:
  scaleTargetRef: { name: argoqc-scorer }
  minReplicaCount: 1
  maxReplicaCount: 8
  pollingInterval: 15
  triggers:
    - type: rabbitmq
      metadata: { protocol: amqp, queueName: argoqc-scorer-replay, mode: QueueLength, value: "4" }
      authenticationRef: { name: argoqc-broker }
    - type: rabbitmq
      metadata: { protocol: amqp, queueName: argoqc-scorer-live, mode: QueueLength, value: "4" }
      authenticationRef: { name: argoqc-broker }
