import { S3Client } from '@aws-sdk/client-s3';

let s3: S3Client | null = null;

export const storageIn = ({ region }: { region: string }): S3Client => {
  if (s3) return s3;
  const settings = { region: region.toLowerCase(), maxAttempts: 5 };
  s3 = new S3Client(settings);
  return s3;
};
