package consumer;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.ImageInputStream;

/** Copies images through plain ImageIO, and prints whose plugins did it. */
public final class Copier {
  private Copier() {}

  /** Takes the output folder, then the files. Prints {@code name=outcome} for each. */
  public static void main(String[] args) {
    for (String name : List.of(args).subList(1, args.length)) {
      File from = new File(name);
      try {
        System.out.println(from.getName() + "=" + copy(from, new File(args[0], from.getName())));
      } catch (IOException e) {
        System.out.println(from.getName() + "=" + e);
      }
    }
  }

  private static String copy(File from, File to) throws IOException {
    String format = from.getName().endsWith(".gif") ? "gif" : "tiff";
    BufferedImage image = ImageIO.read(from);
    if (image == null) {
      return "no reader";
    }
    ImageIO.write(image, format, to);
    try (ImageInputStream in = ImageIO.createImageInputStream(from)) {
      ImageReader reader = ImageIO.getImageReaders(in).next();
      ImageWriter writer = ImageIO.getImageWriters(new ImageTypeSpecifier(image), format).next();
      // ImageIO finds a metadata format by reflection, which modules and shading can break.
      reader.setInput(in);
      IIOMetadata metadata = reader.getImageMetadata(0);
      metadata.getAsTree(metadata.getNativeMetadataFormatName());
      if (format.equals("gif")) {
        metadata.getMetadataFormat(metadata.getNativeMetadataFormatName());
      }
      return reader.getOriginatingProvider().getVendorName()
          + " to "
          + writer.getOriginatingProvider().getVendorName();
    }
  }
}
