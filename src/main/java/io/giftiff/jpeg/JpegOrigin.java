package io.giftiff.jpeg;

import io.giftiff.picture.Origin;
import io.giftiff.picture.Picture;
import java.awt.Point;
import java.io.IOException;
import java.util.List;

/** A stored page whose pixels may be JPEG data, which a sink can copy without loss. */
public interface JpegOrigin extends Origin {
  /**
   * One JPEG, and where its top left corner lies on the page. It may reach past the page's edge.
   *
   * @param inverted whether its CMYK is stored with 255 for no ink
   */
  record Piece(JpegData data, Point corner, boolean inverted) {}

  /**
   * The JPEGs that make up the page, row by row; none if it is stored in another way. They have
   * been decoded, so no damage passes into a copy unseen.
   */
  List<Piece> jpegPieces() throws IOException;

  /** The JPEGs that {@code picture} is stored as; none if a step has changed its pixels. */
  static List<Piece> piecesOf(Picture picture) throws IOException {
    return picture.asStored() && picture.origin() instanceof JpegOrigin origin
        ? origin.jpegPieces()
        : List.of();
  }
}
