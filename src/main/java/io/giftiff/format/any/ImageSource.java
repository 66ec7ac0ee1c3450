package io.giftiff.format.any;

import io.giftiff.format.Description;
import io.giftiff.format.Reading;
import io.giftiff.format.Source;
import io.giftiff.picture.Picture;
import io.giftiff.tiff.write.ImagePictures;
import java.awt.image.RenderedImage;
import javax.imageio.IIOException;

/** A Java image as a source of one picture. */
public final class ImageSource implements Source {
  private final Picture picture;

  public ImageSource(RenderedImage image, Reading reading) throws IIOException {
    if (reading.overview() > 0) {
      throw new IIOException("is an image in memory, and only a TIFF has overviews");
    }
    this.picture = ImagePictures.of(image);
  }

  @Override
  public void checkEnd() {}

  /** The limit on pixels guards against small files that claim too many, and this is no file. */
  @Override
  public long pixels(int index) {
    return 0;
  }

  @Override
  public Picture read(int index) {
    return picture;
  }

  @Override
  public Description describe() {
    return Description.ofStill(picture.size(), "None", picture.format().bits(), picture.meaning());
  }
}
