package io.giftiff.convert;

import io.giftiff.format.Reading;
import io.giftiff.format.Source;
import io.giftiff.format.any.Formats;
import io.giftiff.format.any.ImageSource;
import io.giftiff.io.RandomInput;
import io.giftiff.plugin.Limits;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * An image to read: a file, a stream, bytes or a Java image. A file's format is known by its
 * content, not its name.
 */
public final class Input {
  private final String name;
  private final @Nullable Path path;
  private final @Nullable RenderedImage image;
  private final IOFunction<Limits, RandomInput> opener;

  private Input(
      String name,
      @Nullable Path path,
      @Nullable RenderedImage image,
      IOFunction<Limits, RandomInput> opener) {
    this.name = name;
    this.path = path;
    this.image = image;
    this.opener = opener;
  }

  /** A file, or a folder that stands for the images directly in it, in natural order. */
  public static Input of(Path path) {
    return new Input(path.toString(), path, null, limits -> RandomInput.of(path, limits));
  }

  /**
   * A {@code stream}, which is read to its end and not closed, so the input can be used only once.
   *
   * @param name what messages call it
   */
  public static Input of(String name, InputStream stream) {
    Objects.requireNonNull(stream);
    return new Input(name, null, null, limits -> RandomInput.of(stream, limits));
  }

  /**
   * The {@code bytes} of a file. They are not copied, so they must not change while the input is in
   * use.
   */
  public static Input of(byte[] bytes) {
    Objects.requireNonNull(bytes);
    return new Input("the input", null, null, limits -> RandomInput.of(bytes));
  }

  /** One page with the pixels of {@code image}. They are not copied, but read a band at a time. */
  public static Input of(RenderedImage image) {
    Objects.requireNonNull(image);
    return new Input("the image", null, image, limits -> RandomInput.of(new byte[0]));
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

  boolean isImage() {
    return image != null;
  }

  /** Opens its bytes, of which a Java image has none. */
  RandomInput open(Limits limits) throws IOException {
    return opener.apply(limits);
  }

  /** Its pictures, given the {@code bytes} from {@link #open}. */
  Source source(RandomInput bytes, Reading reading) throws IOException {
    return image != null ? new ImageSource(image, reading) : Formats.open(bytes, reading);
  }

  /**
   * The {@code failure} as one of this input, unless it names its own file, which may be the
   * output.
   */
  IOException blame(IOException failure) {
    return failure instanceof FileSystemException ? failure : new InputException(name, failure);
  }
}
