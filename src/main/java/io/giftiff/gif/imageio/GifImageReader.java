package io.giftiff.gif.imageio;

import io.giftiff.gif.GifReadParam;
import io.giftiff.gif.block.Compositor;
import io.giftiff.gif.block.Descriptor;
import io.giftiff.gif.block.Frame;
import io.giftiff.gif.block.GifFile;
import io.giftiff.gif.block.GifRule;
import io.giftiff.gif.block.PixelDecoder;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.PluginReader;
import io.giftiff.plugin.support.Region;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadata;
import org.jspecify.annotations.Nullable;

/** ImageIO's view of a GIF: frames as they are stored or, on request, as they are shown. */
final class GifImageReader extends PluginReader {
  private static final int ROWS_PER_REPORT = 16;

  private @Nullable GifFile file;
  private boolean endJudged;
  private FrameTypes types = new FrameTypes();
  private @Nullable Compositor compositor;

  private GifImageReader(GifReaderProvider provider) {
    super(provider);
  }

  static ImageReader create(GifReaderProvider provider) {
    return new GifImageReader(provider);
  }

  @Override
  protected void forgetInput() {
    file = null;
    endJudged = false;
    types = new FrameTypes();
    compositor = null;
  }

  @Override
  public int getNumImages(boolean allowSearch) throws IOException {
    checkSearch(allowSearch);
    int count = file().count(allowSearch);
    judgeEnd();
    return count;
  }

  @Override
  public int getWidth(int index) throws IOException {
    return frame(index).descriptor().width();
  }

  @Override
  public int getHeight(int index) throws IOException {
    return frame(index).descriptor().height();
  }

  @Override
  public Iterator<ImageTypeSpecifier> getImageTypes(int index) throws IOException {
    return types.all(frame(index)).iterator();
  }

  @Override
  public ImageReadParam getDefaultReadParam() {
    GifReadParam param = new GifReadParam();
    param.setLimits(limits());
    return param;
  }

  @Override
  public IIOMetadata getStreamMetadata() throws IOException {
    return new GifStreamMetadata(file().screen());
  }

  @Override
  public IIOMetadata getImageMetadata(int index) throws IOException {
    Frame frame = frame(index);
    // Java 17's reader gives the extensions even when it may ignore metadata.
    return new GifImageMetadata(frame.descriptor(), frame.control(), file().extensions(index));
  }

  @Override
  public BufferedImage read(int index, @Nullable ImageReadParam param) throws IOException {
    boolean salvage = param instanceof ReadParam && adopt(param).isSalvage();
    Frame frame = frame(index);
    clearAbortRequest();
    BufferedImage image =
        param instanceof GifReadParam options && options.isComposited()
            ? readComposited(frame, options)
            : readStored(frame, param, salvage);
    if (abortRequested()) {
      processReadAborted();
    } else {
      processImageProgress(100);
      processImageComplete();
    }
    return image;
  }

  private GifFile file() throws IOException {
    assertInput();
    if (file == null) {
      file = new GifFile(imageInput, findings(), limits());
    }
    file.limitTo(limits());
    return file;
  }

  @Override
  public void accept(Finding finding) {
    if (GifRule.losesPixels(finding)) {
      reportLoss(finding.toString());
    } else if (finding.severity() != Finding.Severity.NOTE) {
      processWarningOccurred(finding.toString());
    }
  }

  /** Reports lost frames once, when parsing has reached the end of the file. */
  private void judgeEnd() throws IOException {
    if (!endJudged && file().count(/* search= */ false) >= 0) {
      endJudged = true;
      Finding lost = file().lostFramesSoFar();
      if (lost != null) {
        reportLoss(lost.toString());
      }
    }
  }

  private Frame frame(int index) throws IOException {
    GifFile frames = file();
    if (index < minIndex) {
      throw new IndexOutOfBoundsException("index " + index + " is below " + minIndex);
    }
    Frame frame = index == 0 ? frames.firstFrame() : frames.frame(index);
    if (frame == null) {
      judgeEnd();
      throw new IndexOutOfBoundsException(
          "index "
              + index
              + " is past the last of "
              + frames.count(/* search= */ false)
              + " frames");
    }
    if (seekForwardOnly) {
      minIndex = index;
    }
    return frame;
  }

  private BufferedImage readStored(Frame frame, @Nullable ImageReadParam param, boolean salvage)
      throws IOException {
    Descriptor area = frame.descriptor();
    if (area.width() == 0 || area.height() == 0) {
      throw new FormatException(file().sizeZero(frame));
    }
    boolean chosen = hasDestination(param);
    List<ImageTypeSpecifier> offered = chosen ? types.all(frame) : List.of(types.narrowest(frame));
    BufferedImage image = destination(param, offered, area.width(), area.height(), frame.name());
    checkReadParamBandSettings(param, 1, image.getSampleModel().getNumBands());
    int band =
        param == null || param.getDestinationBands() == null ? 0 : param.getDestinationBands()[0];
    if (image.getSampleModel().getSampleSize(band) < frame.table().bits()) {
      throw new IllegalArgumentException(
          "the destination has too few bits for the frame's indexes");
    }
    Region region = Region.of(param, area.width(), area.height(), image);
    processImageStarted(frame.index());
    try (PixelDecoder decoder = file().pixels(frame, salvage)) {
      if (chosen
          || progressListeners != null
          || updateListeners != null
          || !isAsStored(area, region, image)) {
        return new RowByRow(frame, decoder, region, image, param).read();
      }
      byte[] indexes = RowPlacer.bytesOf(image);
      int count = decoder.read(indexes, 0, indexes.length);
      Arrays.fill(indexes, count, indexes.length, blank(frame));
      decoder.finish();
      return image;
    }
  }

  /** Whether the decoder can write straight into the array of the new {@code image}. */
  private static boolean isAsStored(Descriptor area, Region region, BufferedImage image) {
    return !area.interlaced()
        && image.getColorModel().getPixelSize() == Byte.SIZE
        && region.destination().equals(new Rectangle(area.width(), area.height()));
  }

  /** The index for pixels that the data does not reach. */
  private static byte blank(Frame frame) {
    int transparent = frame.control().transparentIndex();
    return (byte) (transparent >= 0 && transparent < frame.table().size() ? transparent : 0);
  }

  private BufferedImage readComposited(Frame frame, GifReadParam param) throws IOException {
    Compositor canvas = compositor;
    if (canvas == null || !canvas.canReach(frame, limits(), param.isSalvage())) {
      canvas = new Compositor(file(), limits(), param.isSalvage());
    }
    List<ImageTypeSpecifier> argb =
        List.of(ImageTypeSpecifier.createFromBufferedImageType(BufferedImage.TYPE_INT_ARGB));
    BufferedImage image = destination(param, argb, canvas.width(), canvas.height(), frame.name());
    checkReadParamBandSettings(param, 4, image.getSampleModel().getNumBands());
    Region region = Region.of(param, canvas.width(), canvas.height(), image);
    processImageStarted(frame.index());
    compositor = null; // A canvas on which a frame failed must not be shown later.
    while (canvas.nextIndex() <= frame.index() && !abortRequested()) {
      canvas.drawNext();
    }
    compositor = canvas;
    Raster shown = canvas.raster();
    if (region.isPlainCopy() && image.getType() == BufferedImage.TYPE_INT_ARGB) {
      Rectangle from = region.source();
      Rectangle to = region.destination();
      image
          .getRaster()
          .setDataElements(
              0, 0, shown.createChild(from.x, from.y, to.width, to.height, to.x, to.y, null));
    } else {
      region.place(shown, image.getRaster());
    }
    return image;
  }

  /** A read that packs, reorders or picks pixels, or that listeners follow. */
  private final class RowByRow {
    private final Frame frame;
    private final PixelDecoder decoder;
    private final Region region;

    /** Whether the caller gave the image or its type. */
    private final boolean chosen;

    private final int firstPass;
    private final int lastPass;
    private boolean inPass;
    private BufferedImage image;
    private RowPlacer placer;
    private int rows;

    RowByRow(
        Frame frame,
        PixelDecoder decoder,
        Region region,
        BufferedImage image,
        @Nullable ImageReadParam param) {
      this.frame = frame;
      this.decoder = decoder;
      this.region = region;
      this.chosen = hasDestination(param);
      ImageReadParam passes =
          param != null && frame.descriptor().interlaced() ? param : new ImageReadParam();
      this.firstPass = passes.getSourceMinProgressivePass();
      this.lastPass = Math.min(Pass.FOURTH.number(), passes.getSourceMaxProgressivePass());
      this.image = image;
      this.placer = new RowPlacer(region, image, /* isOurs= */ !chosen);
    }

    BufferedImage read() throws IOException {
      if (abortRequested()) {
        return image;
      }
      decoder.readRows(this::take);
      endPass();
      if (rows < frame.descriptor().height() && wantsMore()) {
        byte[] row = padded(new byte[0], 0, 0);
        while (rows < frame.descriptor().height()) {
          int y = frame.descriptor().rowAt(rows++);
          if (wants(y)) {
            placer.place(y, row, 0);
          }
        }
      }
      return image;
    }

    private boolean take(int stored, byte[] indexes, int offset, int length) throws IOException {
      Descriptor area = frame.descriptor();
      if (!chosen && decoder.exceeds(image.getColorModel().getPixelSize())) {
        widen();
      }
      int y = area.rowAt(stored);
      rows++;
      if (wants(y)) {
        if (area.interlaced() && y == Pass.ofRow(y).firstRow()) {
          beginPass(Pass.ofRow(y));
        }
        boolean whole = length == area.width();
        place(y, whole ? indexes : padded(indexes, offset, length), whole ? offset : 0);
      }
      if (stored % ROWS_PER_REPORT == 0) {
        processImageProgress(100f * stored / area.height());
        return rows == area.height() || wantsMore();
      }
      return true;
    }

    private boolean wants(int y) {
      int pass = Pass.ofRow(y).number();
      return pass >= firstPass && pass <= lastPass;
    }

    private void place(int y, byte[] indexes, int offset) {
      int placed = placer.place(y, indexes, offset);
      if (placed >= 0 && updateListeners != null) {
        Rectangle to = region.destination();
        int period = frame.descriptor().interlaced() ? Pass.ofRow(y).period(region) : 1;
        processImageUpdate(image, to.x, placed, to.width, 1, 1, period, new int[] {0});
      }
    }

    private void beginPass(Pass pass) {
      endPass();
      inPass = true;
      processPassStarted(
          image,
          pass.number(),
          firstPass,
          lastPass,
          region.destination().x,
          pass.top(region),
          1,
          pass.period(region),
          new int[] {0});
    }

    private void endPass() {
      if (inPass) {
        processPassComplete(image);
      }
      inPass = false;
    }

    private boolean wantsMore() {
      Rectangle source = region.source();
      return !abortRequested()
          && (frame.descriptor().interlaced() || rows < source.y + source.height);
    }

    private byte[] padded(byte[] indexes, int offset, int length) {
      byte[] row = new byte[frame.descriptor().width()];
      Arrays.fill(row, blank(frame));
      System.arraycopy(indexes, offset, row, 0, length);
      return row;
    }

    /**
     * Switches to 8 bits a pixel, since packing would change an index past the table's end into
     * another colour.
     */
    private void widen() throws LimitException {
      Raster packed = image.getRaster();
      image =
          Allocation.image(
              types.widest(frame), image.getWidth(), image.getHeight(), limits(), frame.name());
      image.getRaster().setRect(packed);
      placer = new RowPlacer(region, image, /* isOurs= */ true);
    }
  }
}
