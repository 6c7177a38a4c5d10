import { createHash } from "node:crypto";
import sharp from "sharp";

export const PDF = Buffer.from("%PDF-1.4\n1 0 obj<</Type/Catalog>>endobj\ntrailer<</Root 1 0 R>>\n%%EOF\n");

export const smallPhoto = (background = "#88aacc") =>
  sharp({ create: { width: 60, height: 40, channels: 3, background } })
    .jpeg()
    .toBuffer();

/** As a phone saves it: 12 megapixels, over 12 MB, stored on its side, and tagged with where it was taken. */
export function phonePhoto() {
  const [width, height] = [4032, 3024];
  const noise = createHash("shake128", { outputLength: width * height * 3 })
    .update("noise")
    .digest();
  return sharp(noise, { raw: { width, height, channels: 3 } })
    .withExif({ IFD0: { Make: "CheapPhone" }, IFD3: { GPSLatitudeRef: "N", GPSLatitude: "35/1 46/1 30/1" } })
    .withMetadata({ orientation: 6 })
    .jpeg({ quality: 96 })
    .toBuffer();
}
