package consumer;

import javax.imageio.spi.IIORegistry;

/** Prints ImageIO's providers of every category, apart from the JDK's own. */
final class AddedProviders {
  private AddedProviders() {}

  public static void main(String[] args) {
    IIORegistry registry = IIORegistry.getDefaultInstance();
    registry
        .getCategories()
        .forEachRemaining(
            category ->
                registry
                    .getServiceProviders(category, false)
                    .forEachRemaining(AddedProviders::print));
  }

  private static void print(Object provider) {
    if (provider.getClass().getClassLoader() != null) {
      System.out.println(provider.getClass().getName());
    }
  }
}
