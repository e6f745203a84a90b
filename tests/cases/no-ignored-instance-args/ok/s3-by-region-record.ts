import { S3Client } from '@aws-sdk/client-s3';
const clients: Record<string, S3Client> = {};
export const getS3 = (region: string) => (clients[region] ??= new S3Client({ region }));
