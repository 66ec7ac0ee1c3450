package io.giftiff.plugin.support;

import com.twelvemonkeys.imageio.ImageReaderBase;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.ReadParam;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.IIOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.spi.ImageReaderSpi;
import org.jspecify.annotations.Nullable;

/** What both readers do alike: limits, findings, and the image to decode into. */
public abstract class PluginReader extends ImageReaderBase implements Consumer<Finding> {
  /** The broken rules after which a read goes on with pixels or pages missing. */
  private static final List<String> LOSSES =
      List.of("tiff.too-few-pixels", "tiff.fax-damaged-line", "tiff.directory-past-end");

  private @Nullable Limits limits;

  protected PluginReader(@Nullable ImageReaderSpi provider) {
    super(provider);
  }

  /** Drops whatever is known of the input. */
  protected abstract void forgetInput();

  @Override
  protected final void resetMembers() {
    limits = null;
    forgetInput();
  }

  /** Sets the limits until the input changes, or a param brings others. */
  public final void setLimits(Limits limits) {
    this.limits = limits;
  }

  protected final Limits limits() {
    if (limits == null) {
      limits = Limits.defaults();
    }
    return limits;
  }

  /** Our options from any param, or the defaults. Its limits are in force from here on. */
  protected final ReadParam adopt(@Nullable ImageReadParam param) {
    if (param instanceof ReadParam options) {
      setLimits(options.getLimits());
      return options;
    }
    ReadParam options = new ReadParam();
    options.setLimits(limits());
    return options;
  }

  /** For the calling thread only, since listeners expect to be called there. */
  protected final Findings findings() {
    return new Findings(this, 0);
  }

  /** Passes a parser's {@code finding} on to the listeners. */
  @Override
  public void accept(Finding finding) {
    if (finding.severity() == Finding.Severity.ERROR || LOSSES.contains(finding.code())) {
      reportLoss(finding.toString());
    } else if (finding.severity() == Finding.Severity.VIOLATION) {
      processWarningOccurred(finding.toString());
    }
  }

  /** Tells the warning listeners of a loss, or the system logger if there are none. */
  protected final void reportLoss(String message) {
    if (warningListeners == null) {
      LossLog.warn(message);
    } else {
      processWarningOccurred(message);
    }
  }

  /** Refuses a search on a forward-only input, which could not go back to the images it counted. */
  protected final void checkSearch(boolean allowSearch) {
    assertInput();
    if (allowSearch && seekForwardOnly) {
      throw new IllegalStateException("cannot search an input that is read forward only");
    }
  }

  /** Whether {@code param} gives the image to read into, or its type. */
  protected static boolean hasDestination(@Nullable ImageReadParam param) {
    return param != null && (param.getDestination() != null || param.getDestinationType() != null);
  }

  /**
   * The param's destination, or a new image that is within the limits.
   *
   * @param types the types that the image can be read as, the default first
   * @param what the subject of a refusal, such as "page 2"
   */
  protected final BufferedImage destination(
      @Nullable ImageReadParam param,
      List<ImageTypeSpecifier> types,
      int width,
      int height,
      String what)
      throws IIOException {
    // With bands chosen, the destination is bound to be of another type than the image's own.
    boolean anyType =
        param != null && (param.getSourceBands() != null || param.getDestinationBands() != null);
    int bands = types.get(0).getNumBands();
    if (param != null && param.getDestination() != null) {
      int given = param.getDestination().getSampleModel().getNumBands();
      if (!anyType && given != bands) {
        throw new IllegalArgumentException(
            "the destination has " + given + " bands, but the image has " + bands);
      }
      return param.getDestination();
    }
    ImageTypeSpecifier asked = param == null ? null : param.getDestinationType();
    if (asked != null && !anyType && !types.contains(asked) && !holdsAlike(asked, types.get(0))) {
      throw new IIOException("the param's destination type is not one of the reader's image types");
    }
    ImageTypeSpecifier type = asked != null ? asked : types.get(0);
    Rectangle area = Region.of(param, width, height, null).destination();
    return Allocation.image(
        type, (long) area.x + area.width, (long) area.y + area.height, limits(), what);
  }

  /** Whether two types differ only in their layout, as the JDK's RGB types do from our BGR ones. */
  private static boolean holdsAlike(ImageTypeSpecifier one, ImageTypeSpecifier other) {
    ColorModel colors = one.getColorModel();
    ColorModel others = other.getColorModel();
    return colors instanceof IndexColorModel || others instanceof IndexColorModel
        ? colors.equals(others)
        : colors.getColorSpace().getType() == others.getColorSpace().getType()
            && colors.hasAlpha() == others.hasAlpha()
            && Arrays.equals(
                one.getSampleModel().getSampleSize(), other.getSampleModel().getSampleSize());
  }

  /** Lets {@link Region} call ImageReader's protected method. */
  static void regions(
      @Nullable ImageReadParam param,
      int width,
      int height,
      @Nullable BufferedImage image,
      Rectangle source,
      Rectangle destination) {
    computeRegions(param, width, height, image, source, destination);
  }
}
