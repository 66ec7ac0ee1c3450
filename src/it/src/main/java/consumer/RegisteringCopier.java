package consumer;

import io.giftiff.GifTiff;

/** The copier for deployments in which ImageIO does not find the plugins by itself. */
public final class RegisteringCopier {
  private RegisteringCopier() {}

  /** Takes what {@link Copier} takes. */
  public static void main(String[] args) {
    GifTiff.register();
    GifTiff.register();
    Copier.main(args);
  }
}
