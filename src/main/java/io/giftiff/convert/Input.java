package io.giftiff.convert;

import io.giftiff.format.FileFormat;
import io.giftiff.format.Reading;
import io.giftiff.format.Source;
import io.giftiff.format.any.Formats;
import io.giftiff.format.any.ImageSource;
import io.giftiff.io.RandomInput;
import io.giftiff.plugin.Limits;
import java.awt.image.RenderedImage;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An image to read: a file, a stream, bytes or a Java image. A file's format is known by its
 * content, not its name.
 */
public final class Input {
  /** An open input, which can be read any number of times until it is closed. */
  interface Content extends Closeable {
    Source source(Reading reading) throws IOException;

    /** The length of the file in bytes. */
    long size();

    FileFormat format() throws IOException;
  }

  private interface Opener {
    Content open(Limits limits) throws IOException;
  }

  private record Encoded(RandomInput file) implements Content {
    @Override
    public Source source(Reading reading) throws IOException {
      return Formats.open(file, reading);
    }

    @Override
    public long size() {
      return file.size();
    }

    @Override
    public FileFormat format() throws IOException {
      return FileFormat.ofContent(file.start());
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }

  private record Decoded(RenderedImage image) implements Content {
    @Override
    public Source source(Reading reading) throws IOException {
      return new ImageSource(image, reading);
    }

    @Override
    public long size() {
      return 0;
    }

    @Override
    public FileFormat format() {
      throw new IllegalArgumentException("an image in memory has no file format");
    }

    @Override
    public void close() {}
  }

  private final String name;
  private final @Nullable Path path;
  private final Opener opener;

  private Input(String name, @Nullable Path path, Opener opener) {
    this.name = name;
    this.path = path;
    this.opener = opener;
  }

  /** A file, or a folder that stands for the images directly in it, in natural order. */
  public static Input of(Path path) {
    return new Input(path.toString(), path, limits -> new Encoded(RandomInput.of(path, limits)));
  }

  /**
   * A {@code stream}, which is read to its end and not closed, so the input can be used only once.
   *
   * @param name what messages call it
   */
  public static Input of(String name, InputStream stream) {
    Objects.requireNonNull(stream);
    return new Input(name, null, limits -> new Encoded(RandomInput.of(stream, limits)));
  }

  /**
   * The {@code bytes} of a file. They are not copied, so they must not change while the input is in
   * use.
   */
  public static Input of(byte[] bytes) {
    Objects.requireNonNull(bytes);
    return new Input("the input", null, limits -> new Encoded(RandomInput.of(bytes)));
  }

  /** One page with the pixels of {@code image}. They are not copied, but read a band at a time. */
  public static Input of(RenderedImage image) {
    Objects.requireNonNull(image);
    return new Input("the image", null, limits -> new Decoded(image));
  }

  /** The name that messages use. */
  public String name() {
    return name;
  }

  /** The file or folder, or null for any other input. */
  @Nullable Path path() {
    return path;
  }

  /** Whether it is a regular file, which can be opened again instead of being kept open. */
  boolean isFile() {
    return path != null && Files.isRegularFile(path);
  }

  Content open(Limits limits) throws IOException {
    return opener.open(limits);
  }

  /**
   * The {@code failure} as one of this input, unless it names its own file, which may be the
   * output.
   */
  IOException blame(IOException failure) {
    return failure instanceof FileSystemException ? failure : new InputException(name, failure);
  }
}
