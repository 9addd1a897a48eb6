# A session cluster. Its TaskManagers start when a job asks for slots, and stop when it is done.

locals {
  # Flink needs these JVM flags on Java 17. The image sets them, but the Flink operator replaces the
  # image's configuration, and adds the flags itself only from its release 1.11.
  java_17_flags = [
    "--add-exports=java.base/sun.net.util=ALL-UNNAMED",
    "--add-exports=java.rmi/sun.rmi.registry=ALL-UNNAMED",
    "--add-exports=java.security.jgss/sun.security.krb5=ALL-UNNAMED",
    "--add-opens=java.base/java.io=ALL-UNNAMED",
    "--add-opens=java.base/java.lang=ALL-UNNAMED",
    "--add-opens=java.base/java.lang.reflect=ALL-UNNAMED",
    "--add-opens=java.base/java.net=ALL-UNNAMED",
    "--add-opens=java.base/java.nio=ALL-UNNAMED",
    "--add-opens=java.base/java.text=ALL-UNNAMED",
    "--add-opens=java.base/java.time=ALL-UNNAMED",
    "--add-opens=java.base/java.util=ALL-UNNAMED",
    "--add-opens=java.base/java.util.concurrent=ALL-UNNAMED",
    "--add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED",
    "--add-opens=java.base/java.util.concurrent.locks=ALL-UNNAMED",
    "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
  ]
}

resource "kubernetes_manifest" "cluster" {
  manifest = {
    apiVersion = "flink.apache.org/v1beta1"
    kind       = "FlinkDeployment"
    metadata = {
      name      = "sightline"
      namespace = var.namespace
    }
    spec = {
      image          = var.image
      flinkVersion   = "v1_20"
      mode           = "native"
      serviceAccount = kubernetes_service_account_v1.flink.metadata[0].name
      flinkConfiguration = {
        "taskmanager.numberOfTaskSlots"   = "2"
        "taskmanager.memory.managed.size" = "768m"
        # Reserves room for GDAL's native memory, which Flink does not account for.
        "taskmanager.memory.jvm-overhead.min" = "1g"
        "taskmanager.memory.jvm-overhead.max" = "1g"
        "env.java.opts.all"                   = join(" ", local.java_17_flags)
        # Java 17 runs vector code several times slower once a process has used two vector widths.
        "env.java.opts.taskmanager" = "--add-modules=jdk.incubator.vector -XX:MaxVectorSize=32"
        # Flink restarts a failed batch job only if a restart strategy is set.
        "restart-strategy.type"                                            = "exponential-delay"
        "restart-strategy.exponential-delay.attempts-before-reset-backoff" = "8"
      }
      jobManager  = { resource = { cpu = 0.5, memory = "2048m", ephemeralStorage = "2Gi" } }
      taskManager = { resource = { cpu = 2, memory = "7168m", ephemeralStorage = "${var.taskmanager_disk_gib}Gi" } }
    }
  }

  depends_on = [kubernetes_role_binding_v1.jobmanager]
}
