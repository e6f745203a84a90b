import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';
let server: any;
async function bootstrap() {
  const app = await NestFactory.create(AppModule);
  await app.init();
  return app.getHttpAdapter().getInstance();
}
export default async (req: unknown, res: unknown) => {
  server = server ?? (await bootstrap());
  return server(req, res);
};
