import { Controller, Get, Req } from '@nestjs/common';
import { OrdersService } from './orders.service';
@Controller('orders')
export class OrdersController {
  private userId: string;
  constructor(private orders: OrdersService) {}
  @Get()
  async list(@Req() req) {
    this.userId = req.user.id;
    await this.orders.sync();
    return this.orders.forUser(this.userId);
  }
}
