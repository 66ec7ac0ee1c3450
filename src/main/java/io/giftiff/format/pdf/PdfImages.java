package io.giftiff.format.pdf;

import io.giftiff.format.jpeg.JpegEncoding;
import io.giftiff.format.png.FilteredRows;
import io.giftiff.jpeg.JpegOrigin;
import io.giftiff.jpeg.Segments;
import io.giftiff.picture.BlackAndWhite;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Profile;
import io.giftiff.picture.Rasters;
import io.giftiff.picture.Step;
import io.giftiff.picture.TakeChannels;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.compression.FaxEncoder;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.read.StoredPage;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Writes pictures as image objects (ISO 32000-1 section 8.9). Black and white becomes Group 4, or
 * stays so. The rest is JPEG if a quality is asked for. Otherwise JPEG data goes in as it is, and
 * other pixels are compressed without loss.
 */
final class PdfImages {
  /** An image object, and the area of the picture that it covers. */
  record Placed(int object, Rectangle area) {}

  private final PdfFile file;
  private final PdfWriting options;

  // Pages most often share one profile, which is then stored once.
  private byte[] lastProfile = {};
  private int lastProfileObject;

  PdfImages(PdfFile file, PdfWriting options) {
    this.file = file;
    this.options = options;
  }

  /** Writes a picture that is bilevel or has been rendered. */
  List<Placed> add(Picture picture, Step.Context context) throws IOException {
    Rectangle whole = new Rectangle(picture.size());
    if (picture.format().isBilevel()) {
      return List.of(new Placed(addFax(picture, context), whole));
    }
    List<JpegOrigin.Piece> pieces =
        picture.format().hasAlphaChannel() || options.encodesJpeg()
            ? List.of()
            : JpegOrigin.piecesOf(picture);
    if (pieces.isEmpty()) {
      return List.of(new Placed(addEncoded(picture, context), whole));
    }
    List<Placed> placed = new ArrayList<>();
    String space = colorSpace(picture);
    for (JpegOrigin.Piece piece : pieces) {
      Dimension size = piece.data().size();
      String entries =
          image(size, space, Byte.SIZE)
              + "/Filter/DCTDecode"
              + (piece.inverted() ? "/Decode[1 0 1 0 1 0 1 0]" : "");
      placed.add(
          new Placed(
              file.addStream(entries, out -> out.write(piece.data().toBytes())),
              new Rectangle(piece.corner(), size)));
    }
    return placed;
  }

  private int addFax(Picture picture, Step.Context context) throws IOException {
    byte[] stored =
        picture.asStored() && picture.origin() instanceof StoredPage page ? page.group4() : null;
    // The codes call a zero bit white, whatever the picture means by it.
    boolean blackIsZero = stored != null && picture.format().color() == ColorKind.GRAY;
    String entries =
        image(picture.size(), "/DeviceGray", 1) + faxFilter(picture.size(), blackIsZero);
    return file.addStream(
        entries,
        out -> {
          if (stored != null) {
            out.write(stored);
          } else {
            encodeFax(BlackAndWhite.asFax().apply(picture, context), out);
          }
        });
  }

  private static String faxFilter(Dimension size, boolean blackIs1) {
    String sides = "/Columns " + size.width + "/Rows " + size.height;
    return "/Filter/CCITTFaxDecode/DecodeParms<</K -1" + sides + "/BlackIs1 " + blackIs1 + ">>";
  }

  private static void encodeFax(Picture picture, OutputStream out) throws IOException {
    int rowBytes = Layout.ceilDiv(picture.width(), Byte.SIZE);
    OutputStream buffered = new BufferedOutputStream(out);
    FaxEncoder encoder = new FaxEncoder(Compression.GROUP_4, 0, picture.width(), buffered);
    picture.scan(
        picture.bandRows(), band -> encoder.add(Rasters.fileRows(band), rowBytes, band.height()));
    encoder.finish();
    buffered.flush();
  }

  /** Encodes the pixels of {@code picture}. Its alpha becomes a soft mask, which loses nothing. */
  private int addEncoded(Picture picture, Step.Context context) throws IOException {
    boolean alpha = picture.format().hasAlphaChannel();
    String softMask =
        alpha
            ? "/SMask "
                + PdfFile.reference(
                    addFlate(TakeChannels.ALPHA.apply(picture, context), "", context))
            : "";
    Picture colors = alpha ? TakeChannels.COLOR.apply(picture, context) : picture;
    return options.encodesJpeg()
        ? addJpeg(colors, softMask, context)
        : addFlate(colors, softMask, context);
  }

  private int addJpeg(Picture colors, String softMask, Step.Context context) throws IOException {
    JpegEncoding.checkSize(colors);
    return file.addStream(
        image(colors.size(), colorSpace(colors), Byte.SIZE) + softMask + "/Filter/DCTDecode",
        out -> {
          Segments.writeMarker(out, Segments.START_OF_IMAGE);
          JpegEncoding.writeBody(colors, options.quality(), context.parallelism(), out);
        });
  }

  private int addFlate(Picture colors, String softMask, Step.Context context) throws IOException {
    PixelFormat format = colors.format();
    String pixel = "/Colors " + format.channels() + "/BitsPerComponent " + format.depth();
    String filter =
        "/Filter/FlateDecode/DecodeParms<</Predictor 15"
            + pixel
            + "/Columns "
            + colors.width()
            + ">>";
    String entries = image(colors.size(), colorSpace(colors), format.depth()) + softMask + filter;
    return file.addStream(entries, out -> FilteredRows.write(colors, context, out::write));
  }

  private static String image(Dimension size, String colorSpace, int depth) {
    String samples = "/ColorSpace" + colorSpace + "/BitsPerComponent " + depth;
    return "/Type/XObject/Subtype/Image/Width " + size.width + "/Height " + size.height + samples;
  }

  private String colorSpace(Picture picture) throws IOException {
    PixelFormat format = picture.format();
    int components = format.color() == ColorKind.PALETTE ? 3 : format.colors();
    String space = components == 1 ? "/DeviceGray" : components == 3 ? "/DeviceRGB" : "/DeviceCMYK";
    Profile profile = picture.meaning().profile();
    if (profile != null) {
      if (!Arrays.equals(profile.bytes(), lastProfile)) {
        lastProfile = profile.bytes();
        lastProfileObject =
            file.addStream(
                "/N " + components + "/Alternate" + space + "/Filter/FlateDecode",
                out -> out.write(FilteredRows.deflate(lastProfile)));
      }
      space = "[/ICCBased " + PdfFile.reference(lastProfileObject) + "]";
    }
    if (format.color() != ColorKind.PALETTE) {
      return space;
    }
    String colors =
        Arrays.stream(format.palette())
            .mapToObj(argb -> HexFormat.of().toHexDigits(argb, 6))
            .collect(Collectors.joining());
    return "[/Indexed" + space + " " + (format.palette().length - 1) + "<" + colors + ">]";
  }
}
