# Workers have no public address. They can reach only Google's services and each other.

resource "google_compute_network" "workers" {
  project                 = var.project
  name                    = "sightline"
  auto_create_subnetworks = false

  depends_on = [google_project_service.needed]
}

resource "google_compute_subnetwork" "workers" {
  project                  = var.project
  name                     = "sightline"
  region                   = var.location
  network                  = google_compute_network.workers.id
  ip_cidr_range            = "10.64.0.0/20"
  private_ip_google_access = true
}

resource "google_compute_firewall" "between_workers" {
  project     = var.project
  name        = "sightline-between-workers"
  network     = google_compute_network.workers.id
  source_tags = ["dataflow"]
  target_tags = ["dataflow"]

  allow {
    protocol = "tcp"
    ports    = ["12345-12346"]
  }
}
