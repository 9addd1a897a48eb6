# Pods access the buckets as the worker's service account, through Workload Identity, with no key.

resource "kubernetes_service_account_v1" "flink" {
  metadata {
    name        = "sightline"
    namespace   = var.namespace
    annotations = { "iam.gke.io/gcp-service-account" = var.worker_email }
  }
}

resource "google_service_account_iam_member" "pods_act_as_worker" {
  service_account_id = "projects/${var.project}/serviceAccounts/${var.worker_email}"
  role               = "roles/iam.workloadIdentityUser"
  member             = "serviceAccount:${var.project}.svc.id.goog[${var.namespace}/${kubernetes_service_account_v1.flink.metadata[0].name}]"
}

# The JobManager needs this role to start the TaskManager pods.
resource "kubernetes_role_v1" "jobmanager" {
  metadata {
    name      = "sightline"
    namespace = var.namespace
  }

  rule {
    api_groups = [""]
    resources  = ["pods", "configmaps"]
    verbs      = ["get", "list", "watch", "create", "update", "patch", "delete"]
  }

  rule {
    api_groups = ["apps"]
    resources  = ["deployments", "deployments/finalizers"]
    verbs      = ["get", "list", "watch", "update", "patch", "delete"]
  }
}

resource "kubernetes_role_binding_v1" "jobmanager" {
  metadata {
    name      = "sightline"
    namespace = var.namespace
  }

  role_ref {
    api_group = "rbac.authorization.k8s.io"
    kind      = "Role"
    name      = kubernetes_role_v1.jobmanager.metadata[0].name
  }

  subject {
    kind      = "ServiceAccount"
    name      = kubernetes_service_account_v1.flink.metadata[0].name
    namespace = var.namespace
  }
}
