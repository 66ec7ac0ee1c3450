package io.giftiff.format.png;

import io.giftiff.color.ArgbRows;
import io.giftiff.format.Description;
import io.giftiff.format.FrameSeries;
import io.giftiff.format.JdkCodecs;
import io.giftiff.format.Reading;
import io.giftiff.picture.Band;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.FitProfile;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Playback;
import io.giftiff.picture.Rasters;
import io.giftiff.picture.Render;
import io.giftiff.picture.ToSrgb;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.LimitChecks;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/** Draws the frames of an animated PNG (W3C PNG, third edition, section 11.3.6) in 8-bit sRGB. */
final class PngAnimation {
  static final String REDUCED_DEPTH = "the frames of an animated PNG are reduced to 8 bits";

  private static final List<String> DISPOSALS = List.of("keep", "background", "previous");
  private static final int TO_BACKGROUND = 1;
  private static final int TO_PREVIOUS = 2;

  /** The fcTL chunk. A frame that does not blend replaces what lies under it. */
  private record Control(Rectangle area, Duration delay, int disposal, boolean blends) {
    static Control of(ByteBuffer body) {
      int perSecond = body.getChar(22) == 0 ? 100 : body.getChar(22);
      return new Control(
          new Rectangle(body.getInt(12), body.getInt(16), body.getInt(4), body.getInt(8)),
          Duration.ofSeconds(body.getChar(20)).dividedBy(perSecond),
          Math.min(body.get(24) & 0xff, TO_PREVIOUS),
          body.get(25) != 0);
    }
  }

  private final List<PngFile.Frame> frames;
  private final PngHeader header;
  private final PngPixels pixels;
  private final Meaning meaning;
  private final Reading reading;
  private final OptionalInt repeats;
  private final FrameSeries series;

  PngAnimation(PngFile file, PngHeader header, PngPixels pixels, Meaning meaning, Reading reading)
      throws IOException {
    this.frames = file.frames();
    this.header = header;
    this.pixels = pixels;
    this.meaning = meaning;
    this.reading = reading;
    ByteBuffer control = Objects.requireNonNull(file.find("acTL", 8));

    // The file counts plays, and 0 is forever.
    int plays = Math.max(0, control.getInt(4));
    this.repeats =
        plays == 1 ? OptionalInt.empty() : OptionalInt.of(Math.max(0, Math.min(plays - 1, 0xffff)));
    this.series = new FrameSeries(header.size(), reading.limits(), Player::new);
  }

  Picture frame(int index) throws IOException {
    if (header.depth() > 8) {
      reading.warn(REDUCED_DEPTH);
    }
    Picture frame = Picture.of(series.frame(index));
    return frame
        .after(frame.change().withNewMeaning())
        .with(meaning.withProfile(null).withPlayback(playback(index)));
  }

  Playback playback(int index) {
    return new Playback(control(index).delay(), repeats);
  }

  Description describe(Description.Image still) {
    List<Description.Image> images = new ArrayList<>();
    PixelFormat format = pixels.format();
    for (int index = 0; index < frames.size(); index++) {
      Control control = control(index);
      Description.Frame frame =
          new Description.Frame(
              control.area().getLocation(),
              control.delay(),
              DISPOSALS.get(control.disposal()),
              format.palette().length,
              format.hasAlphaChannel() || format.hasPaletteAlpha(),
              header.interlaced());
      images.add(
          new Description.Image(
              control.area().getSize(),
              still.compression(),
              still.bits(),
              still.resolution(),
              still.orientation(),
              frame,
              null));
    }
    return new Description(
        new Description.Animation(null, header.size(), repeats, List.of()), null, images);
  }

  private Control control(int index) {
    return Control.of(frames.get(index).control());
  }

  /** The colour {@code top} composited over {@code bottom}, both with straight alpha. */
  private static int over(int top, int bottom) {
    int topShare = 255 * (top >>> 24);
    int bottomShare = (255 - (top >>> 24)) * (bottom >>> 24);
    int total = topShare + bottomShare;
    int result = (total + 127) / 255 << 24;
    for (int shift = 0; shift < 24 && total > 0; shift += 8) {
      result |=
          ((top >> shift & 0xff) * topShare + (bottom >> shift & 0xff) * bottomShare + total / 2)
                  / total
              << shift;
    }
    return result;
  }

  private final class Player implements FrameSeries.Player {
    private final int width = header.size().width;
    private final int[] canvas;

    // The area that the last frame's disposal restores, and the pixels that it puts there.
    private Rectangle disposed = new Rectangle();
    private int[] restored = {};
    private int next;

    Player() throws LimitException {
      // The canvas, a frame in two forms, what lay under it, and the result.
      JdkCodecs.checkSize(header.size(), 5 * Integer.BYTES, reading.limits());
      canvas =
          (int[])
              Band.blank(PixelFormat.of(ColorKind.GRAY, Integer.SIZE), width, header.size().height)
                  .samples();
    }

    @Override
    public int[] drawNext() throws IOException {
      LimitChecks.check(
          reading.limits(),
          Limits.Kind.COMPOSITED_PIXELS,
          (next + 1L) * canvas.length,
          "frame " + (next + 1));
      for (int y = 0; y < disposed.height; y++) {
        System.arraycopy(
            restored,
            y * disposed.width,
            canvas,
            (disposed.y + y) * width + disposed.x,
            disposed.width);
      }
      Control control = control(next);
      Rectangle area = control.area();
      if (!new Rectangle(header.size()).contains(area)) {
        throw PngFile.damaged("frame " + (next + 1) + " does not lie within the picture");
      }
      int[] frame = decode(area.getSize(), frames.get(next++).data());
      disposed = control.disposal() >= TO_BACKGROUND ? area : new Rectangle();
      restored = new int[disposed.width * disposed.height];
      for (int i = 0; i < frame.length; i++) {
        int at = (area.y + i / area.width) * width + area.x + i % area.width;
        if (control.disposal() == TO_PREVIOUS) {
          restored[i] = canvas[at];
        }
        canvas[at] = control.blends() ? over(frame[i], canvas[at]) : frame[i];
      }
      return canvas;
    }

    private int[] decode(Dimension size, List<ByteBuffer> data) throws IOException {
      Picture stored =
          pixels
              .picture(size, data, reading.limits())
              .with(Meaning.PLAIN.withProfile(meaning.profile()));
      Picture shown =
          reading.context().apply(stored, List.of(new FitProfile(), Render.FULL_8, new ToSrgb()));
      return ArgbRows.of(Rasters.image(shown.readAll(reading.limits()))).readAll();
    }
  }
}
