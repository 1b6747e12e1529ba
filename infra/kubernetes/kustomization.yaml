# kubectl apply -k infra/kubernetes, once the secret that docs/operations.md describes exists.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: argoqc
resources: [workers.yaml, portal.yaml, autoscaler.yaml]
patches:
  - path: common.yaml
    target: { kind: Deployment }
images:
  # Name the registry that you pushed the image to.
  - { name: argoqc, newName: argoqc, newTag: 0.2.0 }
configMapGenerator:
  - name: argoqc
    literals:
      - ARGOQC_LISTEN=http://0.0.0.0:9464
      - ARGOQC_SOURCE=https://data-argo.ifremer.fr
      - ARGOQC_URLS=http://0.0.0.0:5080
      # Room for a queue long enough to keep 12 signature workers busy.
      - ARGOQC_BACKLOG=8192
