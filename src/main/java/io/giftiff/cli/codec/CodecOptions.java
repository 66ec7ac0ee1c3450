package io.giftiff.cli.codec;

import io.giftiff.cli.support.WrongCall;
import io.giftiff.coding.Codecs;
import io.giftiff.coding.Lz77;
import io.giftiff.coding.Lz78;
import io.giftiff.coding.StreamCodec;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings that change which steps a codec takes. */
final class CodecOptions {
  /** The names, for help and shell completion. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Codecs.all().stream().map(StreamCodec::name).iterator();
    }
  }

  @Option(
      names = "--window",
      paramLabel = "BYTES",
      description = "lz77: how far back a match may start (default 32768).")
  private @Nullable Integer window;

  @Option(
      names = "--look-ahead",
      paramLabel = "BYTES",
      description = "lz77: the most bytes in a match and the symbol after it (default 32).")
  private @Nullable Integer lookAhead;

  @Option(
      names = "--dictionary",
      paramLabel = "ENTRIES",
      description = "lz78: the dictionary's size (default 65536).")
  private @Nullable Integer dictionary;

  static StreamCodec named(String name) {
    String names = String.join(", ", new Names());
    return Codecs.named(name)
        .orElseThrow(() -> new WrongCall("no codec is called " + name + "; there are " + names));
  }

  /** Refuses an option that was given for a codec that would ignore it. */
  static void requireCodec(StreamCodec codec, String option, String... owners) {
    if (!List.of(owners).contains(codec.name())) {
      throw new WrongCall(
          option + " is for " + String.join(", ", owners) + ", not " + codec.name());
    }
  }

  /** The codec of this name, with these settings. */
  StreamCodec codec(String name) {
    StreamCodec codec = named(name);
    if (window != null) {
      requireCodec(codec, "--window", "lz77");
    }
    if (lookAhead != null) {
      requireCodec(codec, "--look-ahead", "lz77");
    }
    if (dictionary != null) {
      requireCodec(codec, "--dictionary", "lz78");
    }
    try {
      return switch (codec.name()) {
        case "lz77" -> Codecs.lz77(lz77());
        case "lz78" -> Codecs.lz78(lz78());
        default -> codec;
      };
    } catch (IllegalArgumentException e) {
      throw new WrongCall(String.valueOf(e.getMessage()));
    }
  }

  Lz77 lz77() {
    return new Lz77(
        Objects.requireNonNullElse(window, Lz77.DEFAULT.window()),
        Objects.requireNonNullElse(lookAhead, Lz77.DEFAULT.lookAhead()));
  }

  Lz78 lz78() {
    return dictionary == null ? Lz78.DEFAULT : new Lz78(dictionary);
  }
}
