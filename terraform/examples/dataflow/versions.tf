terraform {
  # "terraform init" also reads the tests, whose mock providers need Terraform 1.7.
  required_version = ">= 1.7"

  required_providers {
    google = {
      source  = "hashicorp/google"
      version = "~> 7.0"
    }
  }
}
