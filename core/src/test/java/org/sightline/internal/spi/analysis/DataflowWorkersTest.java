package org.sightline.internal.spi.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;

class DataflowWorkersTest {
  @ParameterizedTest
  @CsvSource({
    "'', , 32, 32",
    "--workerMachineType=n2-standard-4, , 8, 32",
    "--workerMachineType=n2-standard-4, 50, 13, 50",
    "--workerMachineType=n2-standard-4 --maxNumWorkers=100, , 100, 400",
    "--workerMachineType=n2-standard-4 --maxNumWorkers=100, 7, 100, 7",
    "--workerMachineType=c3-highmem-8-lssd --maxNumWorkers=3, , 3, 24",
    "--workerMachineType=n2-custom-6-23040 --maxNumWorkers=3, , 3, 18",
    "--workerMachineType=custom-6-23040 --maxNumWorkers=3, , 3, 18",
    "--workerMachineType=e2-medium --maxNumWorkers=3, , 3, 3",
    "--maxNumWorkers=0 --numWorkers=50, , 50, 50",
    "--workerMachineType=n2-standard-64 --maxNumWorkers=2000, , 2000, 10000"
  })
  void machinesAndThreadsImplyEachOther(String options, Integer threads, int most, int planned) {
    ExecutionOptions.Builder execution =
        ExecutionOptions.newBuilder()
            .setRunner(Runner.DATAFLOW)
            .addAllBeamOptions(List.of(options.split(" ", -1)));
    if (threads != null) {
      execution.setThreads(threads);
    }
    assertThat(DataflowWorkers.of(execution.build()).maxWorkers()).isEqualTo(most);
    assertThat(Resources.of(execution.build()).parallelism()).isEqualTo(planned);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "4, 1", "5, 2", "1000, 8"})
  void noMoreStartThanTheTasksKeepBusy(int tasks, int machines) {
    assertThat(new DataflowWorkers(8, 4).neededFor(tasks)).isEqualTo(machines);
  }

  @ParameterizedTest
  @CsvSource({
    "n2-standard-4, 10752, 4",
    "c3-highmem-8-lssd, 37273, 8",
    "n2-custom-6-23040, 16128, 6",
    "e2-medium, 4096, 2"
  })
  void aJobIsPlannedForTheHeapOfItsMachineType(String type, long megabytes, int threads) {
    Resources resources =
        Resources.of(
            ExecutionOptions.newBuilder()
                .setRunner(ExecutionOptions.Runner.DATAFLOW)
                .addBeamOptions("--workerMachineType=" + type)
                .build());
    assertThat(resources.heapBytes() >> 20).isCloseTo(megabytes, within(1L));
    assertThat(resources.threadsPerHeap()).isEqualTo(threads);
    assertThatThrownBy(() -> resources.requireRoom("It", 1e12, "Split it"))
        .hasMessageContaining("--workerMachineType")
        .hasMessageNotContaining("-Xmx");
  }
}
