package io.giftiff.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.format.FileFormat;
import io.giftiff.format.FolderWalk;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.Parallelism;
import io.giftiff.testing.Processes;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.TiffRule;
import io.giftiff.verify.Report;
import io.giftiff.verify.Verifier;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** What libtiff cannot decode does not pass {@code verify} without a finding. */
@Tag("peers")
class LibtiffVerdictsTest {
  /** A longer search takes {@code -Dmutations=N}. */
  private static final int MUTATIONS = Integer.getInteger("mutations", 1500);

  /** Most files get some note. Only those that warn of what other programs refuse count here. */
  private static final Set<String> WARNING_NOTES =
      Set.of(TiffRule.UNCOMMON.code(), TiffRule.OLD_STYLE_JPEG.code());

  private final Verifier verifier = new Verifier(Target.smallImages(), Parallelism.none());

  @TempDir Path folder;

  @Test
  void overTheSamplesAndTheirMutations() throws Exception {
    List<byte[]> seeds = new TiffTarget(Target.smallImages()).seeds();
    List<String> missed = new ArrayList<>();
    int judged = 0;
    for (int i = -seeds.size(); i < MUTATIONS; i++) {
      byte[] seed = seeds.get(Math.floorMod(i, seeds.size()));
      byte[] input = i < 0 ? seed : new Mutator(i).mutate(seed);
      if (passesSilently(verifier.verify(new ByteArrayInputStream(input)))) {
        Path file = Files.write(folder.resolve("mutation.tif"), input);
        Optional<String> complaint = complaint(file);
        if (complaint.isPresent()) {
          missed.add(Mutations.save("libtiff", i, input) + ": " + complaint.get());
        }
        judged++;
      }
    }
    assertThat(missed).isEmpty();
    assertThat(judged).as("files that libtiff judged").isGreaterThan(MUTATIONS / 20);
  }

  @Test
  @EnabledIfSystemProperty(named = "corpus", matches = ".+")
  void overACorpus() throws Exception {
    List<Path> files =
        FolderWalk.list(Path.of(System.getProperty("corpus")), Set.of(FileFormat.TIFF)).images();
    List<String> missed = new ArrayList<>();
    for (Path file : files) {
      if (passesSilently(new Verifier().verify(file))) {
        complaint(file).ifPresent(complaint -> missed.add(file + ": " + complaint));
      }
    }
    assertThat(files).isNotEmpty();
    assertThat(missed).isEmpty();
  }

  @Test
  void theJudgeRefusesWhatItCannotDecode() throws Exception {
    byte[] damaged = new TiffRecipe(4, 4).compression(Compression.ZLIB).strip(new byte[16]).build();
    assertThat(complaint(Files.write(folder.resolve("damaged.tif"), damaged))).isPresent();
  }

  private static boolean passesSilently(Report report) {
    return report.passed()
        && report.findings().stream().map(Finding::code).noneMatch(WARNING_NOTES::contains);
  }

  private static Optional<String> complaint(Path file) throws Exception {
    Processes.Result libtiff = Processes.run("tiffinfo", "-D", file);
    return libtiff.exit() == 0 ? Optional.empty() : Optional.of(libtiff.err());
  }
}
