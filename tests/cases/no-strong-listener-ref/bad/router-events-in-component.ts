import { Component, OnInit } from '@angular/core';
import { Router } from '@angular/router';
@Component({ selector: 'app-crumbs', template: '{{ url }}' })
export class CrumbsComponent implements OnInit {
  url = '';
  constructor(private router: Router) {}
  ngOnInit() { this.router.events.subscribe(() => { this.url = this.router.url; }); }
}
