mock_provider "google" {}

# These are the variables that have no default. A caller that gives only these must keep working.
variables {
  project      = "hills"
  emails       = ["ann@example.org", "bo@example.org"]
  failure_logs = "severity=ERROR"
}

run "stale_alert_needs_a_query" {
  command = plan

  assert {
    condition     = length(google_monitoring_alert_policy.stale) == 0
    error_message = "Without stale_logs there must be no alert for stale maps."
  }
}

run "each_alert_has_its_own_query_and_reaches_every_address" {
  variables {
    stale_logs = "severity=WARNING"
  }

  assert {
    condition = [
      for policy in [google_monitoring_alert_policy.failure, google_monitoring_alert_policy.stale[0]] :
      policy.conditions[0].condition_matched_log[0].filter
    ] == ["severity=ERROR", "severity=WARNING"]
    error_message = "Each alert must match the query that was given for it."
  }

  assert {
    condition = alltrue([
      for policy in [google_monitoring_alert_policy.failure, google_monitoring_alert_policy.stale[0]] :
      var.emails == toset([
        for channel in google_monitoring_notification_channel.email :
        channel.labels.email_address if contains(policy.notification_channels, channel.id)
      ])
    ])
    error_message = "Each alert must notify every address."
  }

  assert {
    condition     = tonumber(trimsuffix(google_monitoring_alert_policy.stale[0].alert_strategy[0].auto_close, "s")) < 24 * 3600
    error_message = "The incident must close before the next daily check, or that check sends no email."
  }
}
