import { ElementRef, Injectable } from '@angular/core';
@Injectable({ providedIn: 'root' })
export class ScrollService {
  private container?: ElementRef<HTMLElement>;
  register(container: ElementRef<HTMLElement>) { this.container = container; }
  toTop() { this.container?.nativeElement.scrollTo(0, 0); }
}
