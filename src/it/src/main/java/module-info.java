/** An application that uses ImageIO, and knows of giftiff only to register it. */
module consumer {
  requires io.giftiff;
}
