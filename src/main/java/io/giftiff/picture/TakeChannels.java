package io.giftiff.picture;

/**
 * Separates the colour and the alpha of a rendered picture, for a format that stores them apart.
 */
public enum TakeChannels implements Step {
  /** The colour alone. */
  COLOR,
  /** The alpha, as gray. */
  ALPHA;

  @Override
  public Picture apply(Picture picture, Context context) {
    PixelFormat format = picture.format();
    PixelFormat taken =
        PixelFormat.of(this == ALPHA ? ColorKind.GRAY : format.color(), format.depth());
    int first = this == ALPHA ? format.alpha() : 0;
    Picture part =
        picture.changed(taken, (from, to) -> from.copyChannels(first, taken.channels(), to, 0));
    return this == ALPHA ? part.with(Meaning.PLAIN) : part;
  }
}
