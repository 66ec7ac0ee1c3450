package io.giftiff.cli.codec;

import io.giftiff.cli.support.JsonObject;
import io.giftiff.cli.support.Subcommand;
import io.giftiff.cli.support.WrongCall;
import io.giftiff.format.SampleStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code giftiff compare}. */
@Command(
    name = "compare",
    description = {
      "Measure every codec on your files, beside Deflate and the entropy.",
      "A symbol is a byte, and every round trip is verified. An image is compared on its decoded"
          + " samples, with and without the predictor."
    },
    sortOptions = false,
    footer = {
      "  giftiff compare book.txt",
      "  giftiff compare photo.tif scan.png --svg chart.svg",
      "  giftiff compare --json --time 1000 book.txt"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
public final class CompareCommand extends Subcommand {
  /** Timing needs the data in memory several times over, and more of it would tell nothing new. */
  private static final int MOST_BYTES =
      (int) Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 24);

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Files, or - for standard input.")
  private List<String> files;

  @Option(names = "--json", description = "Print JSON instead of tables.")
  private boolean json;

  @Option(names = "--svg", paramLabel = "FILE", description = "Also draw a chart.")
  private @Nullable String svg;

  @Option(names = "--force", description = "Overwrite the chart if it exists.")
  private boolean force;

  @Option(names = "--raw", description = "Compare an image's file as it is, without decoding it.")
  private boolean raw;

  @Option(
      names = "--time",
      paramLabel = "MS",
      defaultValue = "300",
      description = "How long to repeat each timing; the best run counts (default 300).")
  private int time;

  private final List<Comparison> comparisons = new ArrayList<>();
  private int exit = SUCCESS;
  private boolean chartIsPrinted;

  @Override
  public Integer call() throws IOException {
    if (time < 0) {
      throw new WrongCall("--time cannot be negative");
    }
    chartIsPrinted = svg != null && isStandardOutput(svg);
    if (json && chartIsPrinted) {
      throw new WrongCall("--json and --svg cannot both go to standard output");
    }
    if (svg == null) {
      compareAll();
      return exit;
    }
    for (String file : files) {
      requireDistinct(file, svg);
    }
    // The chart's file is begun first, so that no time is spent if it cannot be written.
    write(
        svg,
        force,
        out -> {
          compareAll();
          if (comparisons.isEmpty()) {
            throw new FileSystemException(svg, null, "not written, as nothing was measured");
          }
          ComparisonChart.draw(comparisons, out);
        });
    return exit;
  }

  private void compareAll() throws IOException {
    for (String file : files) {
      int first = comparisons.size();
      try {
        compare(file);
      } catch (IOException e) {
        exit = fail(file, e);
      }
      for (int i = first; i < comparisons.size() && !json && !chartIsPrinted; i++) {
        if (i > 0) {
          console.print("");
        }
        print(comparisons.get(i));
      }
    }
    if (json) {
      console.printJson(comparisons.stream().map(CompareCommand::toJson).toList());
    }
  }

  private void compare(String file) throws IOException {
    byte[] bytes;
    boolean complete;
    try (InputStream in = open(file)) {
      bytes = in.readNBytes(MOST_BYTES);
      complete = in.read() < 0;
    }
    SampleStream samples = raw ? null : samples(file, bytes);
    if (samples == null) {
      measure(file, "bytes", complete, bytes);
    } else {
      measure(file, "bytes of samples", samples.complete(), samples.plain());
      measure(
          file, "bytes of samples after the predictor", samples.complete(), samples.predicted());
    }
  }

  private static @Nullable SampleStream samples(String file, byte[] start) throws IOException {
    try (ImageInputStream input =
        !file.equals(STANDARD) && Files.isRegularFile(path(file))
            ? new FileImageInputStream(path(file).toFile())
            : new MemoryCacheImageInputStream(new ByteArrayInputStream(start))) {
      return SampleStream.read(input, MOST_BYTES).orElse(null);
    } catch (IOException e) {
      String cause = Objects.requireNonNullElse(e.getMessage(), "the image is cut off");
      IOException failure = new IOException(cause + " (add --raw to compare the file's own bytes)");
      // The cause is dropped: for a limit, it would add advice about a flag that this command
      // lacks.
      failure.addSuppressed(e);
      throw failure;
    }
  }

  private void measure(String file, String content, boolean complete, byte[] data)
      throws IOException {
    if (data.length == 0) {
      throw new IOException("has no " + content + " to compare");
    }
    comparisons.add(Comparison.measure(file, content, complete, data, Duration.ofMillis(time)));
  }

  private void print(Comparison comparison) throws IOException {
    TextTable table =
        new TextTable(
            "lrrrrr", "Codec", "Bytes", "Bits/symbol", "Ratio", "Encode MB/s", "Decode MB/s");
    for (Comparison.Result result : comparison.results()) {
      table.add(
          result.codec(),
          result.bytes(),
          TextTable.decimal(comparison.bitsPerSymbol(result), 3),
          TextTable.decimal(comparison.ratio(result), 2),
          TextTable.decimal(result.encodeSpeed(), 1),
          TextTable.decimal(result.decodeSpeed(), 1));
    }
    double entropy = comparison.entropy();
    table.add(
        "order-0 entropy",
        Math.round(entropy * comparison.bytes() / 8),
        TextTable.decimal(entropy, 3),
        entropy > 0 ? TextTable.decimal(8 / entropy, 2) : "");
    console.print(comparison.title());
    table.print(console);
  }

  private static JsonObject toJson(Comparison comparison) {
    List<JsonObject> results = new ArrayList<>();
    for (Comparison.Result result : comparison.results()) {
      results.add(
          new JsonObject()
              .with("codec", result.codec())
              .with("bytes", result.bytes())
              .with("bitsPerSymbol", comparison.bitsPerSymbol(result))
              .with("ratio", comparison.ratio(result))
              .with("encodeMBps", result.encodeSpeed())
              .with("decodeMBps", result.decodeSpeed()));
    }
    return new JsonObject()
        .with("file", comparison.file())
        .with("content", comparison.content())
        .with("complete", comparison.complete())
        .with("bytes", comparison.bytes())
        .with("entropy", comparison.entropy())
        .with("codecs", results);
  }
}
