import { S3Client } from '@aws-sdk/client-s3';
let s3: S3Client;
export const getS3 = (region: string) => s3 || (s3 = new S3Client({ region }));
