# Alert policies that send an email when a run fails or a map is stale.

resource "google_monitoring_notification_channel" "email" {
  for_each = var.emails

  project      = var.project
  display_name = "Sightline failures to ${each.key}"
  type         = "email"
  labels       = { email_address = each.key }
}

resource "google_monitoring_alert_policy" "failure" {
  project               = var.project
  display_name          = "A Sightline run failed"
  combiner              = "OR"
  notification_channels = [for channel in google_monitoring_notification_channel.email : channel.id]

  conditions {
    display_name = "A failure is logged"

    condition_matched_log {
      filter = var.failure_logs
    }
  }

  alert_strategy {
    auto_close = "86400s"

    # A log-based alert policy must have a rate limit.
    notification_rate_limit {
      period = "3600s"
    }
  }

  documentation {
    mime_type = "text/markdown"
    content   = "The previous map stands. Look for a line that begins with `sightline:` in the run's log."
  }
}

resource "google_monitoring_alert_policy" "stale" {
  count = var.stale_logs == null ? 0 : 1

  project               = var.project
  display_name          = "A Sightline map is stale, or could not be checked"
  combiner              = "OR"
  notification_channels = [for channel in google_monitoring_notification_channel.email : channel.id]

  conditions {
    display_name = "The daily check failed"

    condition_matched_log {
      filter = var.stale_logs
    }
  }

  alert_strategy {
    # The incident closes before the next daily check, so that each failed check sends an email.
    auto_close = "43200s"

    notification_rate_limit {
      period = "3600s"
    }
  }

  documentation {
    mime_type = "text/markdown"
    content   = "The log entry names each `latest.json` that is missing or too old, or says why the check failed. Look at the region's last run, and at whether its schedule is paused."
  }
}
