// Shared with the browser, which checks the size before spending the user's data on it.

export const MAX_UPLOAD_BYTES = 20 * 1024 * 1024;

const PHOTOS = ["image/jpeg", "image/png", "image/webp"];

/** An iPhone turns its HEIC into JPEG by itself when a file input lists only these. */
export const ACCEPTED_TYPES = {
  photo: PHOTOS,
  selfie: PHOTOS,
  wound: PHOTOS,
  document: [...PHOTOS, "application/pdf"],
};

export type FilePurpose = keyof typeof ACCEPTED_TYPES;
