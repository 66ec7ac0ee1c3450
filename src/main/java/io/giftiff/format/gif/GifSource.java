package io.giftiff.format.gif;

import io.giftiff.format.Concatenation;
import io.giftiff.format.Description;
import io.giftiff.format.FrameSeries;
import io.giftiff.format.Reading;
import io.giftiff.format.Source;
import io.giftiff.gif.block.AnimationMetadata;
import io.giftiff.gif.block.Compositor;
import io.giftiff.gif.block.Descriptor;
import io.giftiff.gif.block.Frame;
import io.giftiff.gif.block.GifFile;
import io.giftiff.gif.encode.Ticks;
import io.giftiff.io.RandomInput;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Metadata;
import io.giftiff.metadata.Orientation;
import io.giftiff.metadata.Resolution;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.Origin;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Playback;
import io.giftiff.picture.Profile;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.RefusedException.Remedy;
import io.giftiff.plugin.support.LazyList;
import java.awt.Dimension;
import java.awt.Point;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A GIF's frames as a browser shows them. */
public final class GifSource implements Source, Origin {
  private static final List<String> DISPOSALS =
      List.of("unspecified", "keep", "background", "previous", "previous");

  private final RandomInput input;
  private final Reading reading;
  private final GifFile file;
  private final int count;
  private final Dimension canvas;
  private final List<String> comments;
  private final FrameSeries frames;
  private final byte[] xmp;
  private final byte[] profile;
  private final OptionalInt repeats;
  private boolean described;

  public GifSource(RandomInput input, Reading reading) throws IOException {
    this.input = input;
    this.reading = reading;
    this.file = new GifFile(input.stream(), reading.findings(), reading.limits());
    this.canvas = file.screen().canvas(file.firstFrame().descriptor());
    this.count = file.count(/* search= */ true);
    this.frames = new FrameSeries(canvas, reading.limits(), this::play);
    AnimationMetadata metadata = new AnimationMetadata(file, reading.limits());
    metadata.readUpTo(count);
    this.comments = metadata.comments();
    this.xmp = metadata.xmp();
    this.profile = metadata.profile();
    this.repeats = metadata.loopCount();
  }

  private FrameSeries.Player play() throws IOException {
    Compositor compositor = new Compositor(file, reading.limits(), reading.param().isSalvage());
    return () -> {
      compositor.drawNext();
      return compositor.canvas();
    };
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public void checkEnd() throws IOException {
    Finding lost = file.lostFrames();
    if (lost != null) {
      reading.missing(lost.message(), Remedy.SALVAGE);
    } else {
      Concatenation.check(input, file.end(), reading);
    }
  }

  @Override
  public long pixels(int index) {
    return (long) canvas.width * canvas.height;
  }

  @Override
  public Picture read(int index) throws IOException {
    return withMeaning(Picture.of(frames.frame(index)), index);
  }

  /**
   * The frame at {@code index} with its meaning, in ARGB. It is not drawn unless its pixels are
   * read.
   */
  Picture unread(int index) throws IOException {
    PixelFormat format = PixelFormat.of(ColorKind.RGB, Byte.SIZE).withAlpha();
    return withMeaning(Picture.onDemand(canvas, format, () -> frames.frame(index)), index);
  }

  private Picture withMeaning(Picture frame, int index) throws IOException {
    // The description and XMP go with the first frame that is read, which need not be the file's
    // first. The comments go with each, as each may become a GIF of its own.
    Metadata tags =
        Metadata.of(described ? new Fields() : fields(), ByteOrder.LITTLE_ENDIAN, comments);
    described = true;
    return frame
        .with(
            Meaning.PLAIN
                .withProfile(Profile.of(profile, frame.format(), reading::warn))
                .withPlayback(playback(index))
                .withMetadata(tags))
        .from(this);
  }

  private Fields fields() {
    Fields fields = new Fields();
    if (!comments.isEmpty()) {
      fields.put(Field.ofText(Tags.DESCRIPTION, String.join("\n", comments)));
    }
    return xmp.length == 0 ? fields : fields.put(Field.ofBytes(Tags.XMP, FieldType.BYTE, xmp));
  }

  @Override
  public Playback playback(int index) throws IOException {
    return new Playback(Ticks.duration(frame(index).control().delay()), repeats);
  }

  private Frame frame(int index) throws IOException {
    return Objects.requireNonNull(file.frame(index));
  }

  /** Whether the colours would show differently without the file's extensions. */
  boolean needsProfile() {
    return profile.length > 0 && new Profile(profile).changesColors();
  }

  /** Writes the whole file to {@code out}. */
  void copyTo(OutputStream out) throws IOException {
    input.inOrder().transferTo(out);
  }

  /** The file's length in bytes. */
  long length() {
    return input.size();
  }

  /** A copier for this file, or null if it breaks a rule that a copy would break too. */
  @Nullable GifCopier copier() throws IOException {
    return GifCopier.of(input, reading.limits());
  }

  @Override
  public Description describe() throws IOException {
    return new Description(
        new Description.Animation(file.screen().version(), canvas, repeats, comments),
        null,
        new LazyList<>(count, this::describe));
  }

  private Description.Image describe(int index) throws IOException {
    Frame frame = frame(index);
    Descriptor area = frame.descriptor();
    int disposal = frame.control().disposal();
    Description.Frame part =
        new Description.Frame(
            new Point(area.left(), area.top()),
            playback(index).delay(),
            disposal < DISPOSALS.size() ? DISPOSALS.get(disposal) : "undefined",
            frame.table().size(),
            frame.control().transparent(),
            area.interlaced());
    return new Description.Image(
        new Dimension(area.width(), area.height()),
        "LZW",
        List.of(frame.table().bits()),
        Resolution.UNKNOWN,
        Orientation.UPRIGHT,
        part,
        null);
  }
}
