package io.giftiff.tiff.read;

import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Region;
import io.giftiff.tiff.directory.Layout;
import java.awt.Rectangle;
import java.awt.image.ColorModel;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Vector;
import javax.imageio.ImageTypeSpecifier;
import org.jspecify.annotations.Nullable;

/**
 * A page that is decoded as it is asked for, so that it may be larger than memory. Its tiles are
 * bands of rows. {@link RenderedImage} allows no checked exception, so failures are unchecked.
 */
public final class PageImage implements RenderedImage {
  private final Page page;
  private final ReadParam options;
  private final Progress progress;
  private final Layout layout;
  private final ImageTypeSpecifier type;
  private final int bandRows;

  public PageImage(Page page, ReadParam options, Progress progress) throws IOException {
    page.chunks().checkWholePage();
    this.page = page;
    this.options = options;
    this.progress = progress;
    this.layout = page.layout();
    this.type = page.presentation().type();
    this.bandRows = layout.bandRows(layout.chunkHeight());
  }

  @Override
  public synchronized Raster getData(Rectangle area) {
    try {
      return page.read(
              Region.whole(area),
              type.getSampleModel(),
              page.presentation().tone(),
              options,
              progress)
          .createWritableTranslatedChild(area.x, area.y);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Raster getData() {
    return getData(new Rectangle(getWidth(), getHeight()));
  }

  @Override
  public Raster getTile(int tileX, int tileY) {
    return getData(
        new Rectangle(
            0, tileY * bandRows, getWidth(), Math.min(bandRows, getHeight() - tileY * bandRows)));
  }

  @Override
  public WritableRaster copyData(@Nullable WritableRaster into) {
    if (into == null) {
      return (WritableRaster) getData();
    }
    Rectangle area = into.getBounds().intersection(new Rectangle(getWidth(), getHeight()));
    if (!area.isEmpty()) {
      into.setRect(getData(area));
    }
    return into;
  }

  @Override
  public ColorModel getColorModel() {
    return type.getColorModel();
  }

  @Override
  public SampleModel getSampleModel() {
    return type.getSampleModel(getWidth(), bandRows);
  }

  @Override
  public int getWidth() {
    return layout.width();
  }

  @Override
  public int getHeight() {
    return layout.height();
  }

  @Override
  public int getTileWidth() {
    return getWidth();
  }

  @Override
  public int getTileHeight() {
    return bandRows;
  }

  @Override
  public int getNumXTiles() {
    return 1;
  }

  @Override
  public int getNumYTiles() {
    return Layout.ceilDiv(getHeight(), bandRows);
  }

  @Override
  public int getMinX() {
    return 0;
  }

  @Override
  public int getMinY() {
    return 0;
  }

  @Override
  public int getMinTileX() {
    return 0;
  }

  @Override
  public int getMinTileY() {
    return 0;
  }

  @Override
  public int getTileGridXOffset() {
    return 0;
  }

  @Override
  public int getTileGridYOffset() {
    return 0;
  }

  @Override
  @SuppressWarnings("JdkObsolete") // the interface's type
  public @Nullable Vector<RenderedImage> getSources() {
    return null;
  }

  @Override
  public Object getProperty(String name) {
    return java.awt.Image.UndefinedProperty;
  }

  @Override
  public String @Nullable [] getPropertyNames() {
    return null;
  }
}
