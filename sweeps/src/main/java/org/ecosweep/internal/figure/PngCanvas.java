package org.ecosweep.internal.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** Paints with Java 2D, which needs a font but no display. */
final class PngCanvas implements Canvas {
  private static final int ZOOM = 4;

  private final BufferedImage picture;
  private final Graphics2D pen;

  PngCanvas(double width, double height) {
    picture =
        new BufferedImage((int) (width * ZOOM), (int) (height * ZOOM), BufferedImage.TYPE_INT_ARGB);
    pen = picture.createGraphics();
    pen.scale(ZOOM, ZOOM);
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  byte[] finish() {
    Raster raster = new Raster(picture.getWidth(), picture.getHeight());
    picture.getRGB(0, 0, raster.width, raster.height, raster.pixels, 0, raster.width);
    return raster.png(96 * ZOOM);
  }

  private static Shape path(double[] places) {
    Path2D.Double path = new Path2D.Double();
    path.moveTo(places[0], places[1]);
    for (int i = 2; i < places.length; i += 2) {
      path.lineTo(places[i], places[i + 1]);
    }
    return path;
  }

  private void fill(Shape shape, int colour) {
    pen.setColor(new Color(colour, true));
    pen.fill(shape);
  }

  @Override
  public void line(double[] places, int colour, double width, boolean dashed) {
    fill(
        new BasicStroke(
                (float) width,
                BasicStroke.CAP_BUTT,
                BasicStroke.JOIN_ROUND,
                1,
                dashed ? new float[] {5, 4} : null,
                0)
            .createStrokedShape(path(places)),
        colour);
  }

  @Override
  public void polygon(double[] places, int colour) {
    fill(path(places), colour);
  }

  @Override
  public void circle(double x, double y, double radius, int fill, int outline) {
    Shape circle = new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    fill(circle, fill);
    fill(new BasicStroke(1).createStrokedShape(circle), outline);
  }

  @Override
  public void text(
      String text, double x, double y, double size, Anchor anchor, boolean upright, int colour) {
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont((float) size * 0.95f);
    double width = font.getStringBounds(text, pen.getFontRenderContext()).getWidth();
    AffineTransform before = pen.getTransform();
    pen.translate(x, y);
    pen.rotate(upright ? -Math.PI / 2 : 0);
    pen.setFont(font);
    pen.setColor(new Color(colour, true));
    pen.drawString(
        text,
        (float) (anchor == Anchor.START ? 0 : anchor == Anchor.MIDDLE ? -width / 2 : -width),
        0);
    pen.setTransform(before);
  }

  @Override
  public void image(Raster raster, double x, double y, double width, double height) {
    BufferedImage image =
        new BufferedImage(raster.width, raster.height, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, raster.width, raster.height, raster.pixels, 0, raster.width);
    pen.drawImage(
        image, new AffineTransform(width / raster.width, 0, 0, height / raster.height, x, y), null);
  }

  @Override
  public void within(double x, double y, double width, double height, Runnable action) {
    pen.setClip(new Rectangle2D.Double(x, y, width, height));
    action.run();
    pen.setClip(null);
  }
}
