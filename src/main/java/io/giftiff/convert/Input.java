package io.giftiff.convert;

import io.giftiff.io.RandomInput;
import io.giftiff.plugin.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An image to read: a file or a stream, known by its content and not by its name. */
public final class Input {
  private final String name;
  private final @Nullable Path path;
  private final InputStream stream;

  private Input(String name, @Nullable Path path, InputStream stream) {
    this.name = name;
    this.path = path;
    this.stream = stream;
  }

  /** A file, or a folder that stands for the images directly in it, in natural order. */
  public static Input of(Path path) {
    return new Input(path.toString(), path, InputStream.nullInputStream());
  }

  /** A stream, which is read to its end and not closed. The name is for messages. */
  public static Input of(String name, InputStream stream) {
    return new Input(name, null, Objects.requireNonNull(stream));
  }

  /** The name that messages use. */
  public String name() {
    return name;
  }

  /** The file, or null for a stream. */
  @Nullable Path path() {
    return path;
  }

  /** Whether it can be opened more than once. */
  boolean isFile() {
    return path != null && Files.isRegularFile(path);
  }

  RandomInput open(Limits limits) throws IOException {
    return path != null ? RandomInput.of(path, limits) : RandomInput.of(stream, limits);
  }
}
