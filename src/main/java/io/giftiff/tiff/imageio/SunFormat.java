package io.giftiff.tiff.imageio;

import io.giftiff.plugin.support.Trees;
import java.util.Arrays;
import java.util.Iterator;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * The metadata formats of Sun's JAI Image I/O Tools, which jai-imageio and TwelveMonkeys use. Their
 * trees have the shape of the JDK's, under other names.
 *
 * <p>We offer them only beside such a plugin, because offering them has a price. Metadata with a
 * second format cannot be of the JDK's class, and only for that class does the JDK's {@code
 * TIFFDirectory.createFromMetadata} return a live view, which some programs edit in place.
 *
 * @param tagSetPackage the package of jai-imageio's tag sets, or null if it is not installed
 * @param twelveMonkeys whether TwelveMonkeys' plugin is installed
 */
record SunFormat(@Nullable String tagSetPackage, boolean twelveMonkeys) {
  static final String IMAGE = "com_sun_media_imageio_plugins_tiff_image_1.0";
  static final String STREAM = "com_sun_media_imageio_plugins_tiff_stream_1.0";

  private static final String JDK_TAG_SET_PACKAGE = "javax.imageio.plugins.tiff";

  /** The format as the registered TIFF plugins have it, or null if none has it. */
  static @Nullable SunFormat installed() {
    String tagSetPackage = null;
    boolean twelveMonkeys = false;
    Iterator<ImageReaderSpi> providers =
        IIORegistry.getDefaultInstance().getServiceProviders(ImageReaderSpi.class, false);
    while (providers.hasNext()) {
      ImageReaderSpi provider = providers.next();
      if (IMAGE.equals(provider.getNativeImageMetadataFormatName())
          && Arrays.asList(provider.getFormatNames()).contains("tiff")) {
        String internal = provider.getClass().getPackageName();
        if (internal.contains("impl.")) {
          // Each fork of JAI has its API in its provider's package, less the "impl".
          tagSetPackage = internal.replaceFirst("\\.?impl\\.", ".");
        } else {
          twelveMonkeys = true;
        }
      }
    }
    return tagSetPackage != null || twelveMonkeys
        ? new SunFormat(tagSetPackage, twelveMonkeys)
        : null;
  }

  /** The extra formats of a provider or a metadata object: {@code name} if it is installed. */
  static String @Nullable [] offered(String name) {
    return installed() == null ? null : new String[] {name};
  }

  /** A tree in this format, made of the nodes of {@code jdkTree}. */
  Node translate(Node jdkTree) {
    IIOMetadataNode root = new IIOMetadataNode(IMAGE);
    translateIfd((Element) root.appendChild(jdkTree.removeChild(jdkTree.getFirstChild())));
    return root;
  }

  private void translateIfd(Element ifd) {
    // jai-imageio loads these classes, and finds an Exif IFD's tag by its name in them.
    if (tagSetPackage == null) {
      ifd.removeAttribute("tagSets");
    } else {
      ifd.setAttribute(
          "tagSets",
          ifd.getAttribute("tagSets")
              .replace(JDK_TAG_SET_PACKAGE, tagSetPackage)
              .replace("Exif", "EXIF"));
    }
    if (ifd.hasAttribute("parentTagName")) {
      ifd.setAttribute("parentTagName", ifd.getAttribute("parentTagName").replace("Exif", "EXIF"));
    }
    for (Node child : Trees.children(ifd)) {
      if (child.getNodeName().equals("TIFFIFD")) {
        translateIfd((Element) child);
      } else if (twelveMonkeys && Trees.find(child, "TIFFUndefined") instanceof Element bytes) {
        spellSigned(bytes);
      }
    }
  }

  /**
   * TwelveMonkeys parses only signed bytes. It writes a space after each comma, on which
   * jai-imageio fails.
   */
  private void spellSigned(Element undefined) {
    byte[] bytes = FieldTrees.bytes(undefined.getAttribute("value"));
    // A field may have megabytes, so its old text goes first, and the buffer never doubles.
    undefined.removeAttribute("value");
    String separator = tagSetPackage == null ? ", " : ",";
    int length = 0;
    for (byte value : bytes) {
      length += Byte.toString(value).length() + separator.length();
    }
    StringBuilder text = new StringBuilder(length);
    for (byte value : bytes) {
      text.append(text.isEmpty() ? "" : separator).append(value);
    }
    undefined.setAttribute("value", text.toString());
  }
}
