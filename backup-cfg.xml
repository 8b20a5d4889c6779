<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="urn:ietf:params:xml:ns:netconf:base:1.0">
  <nacm xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-acm"></nacm>
  <ports xmlns="urn:example:lab">
    <port>
      <name>a</name>
      <note>n</note>
    </port>
    <port>
      <name>d</name>
      <mtu>70</mtu>
    </port>
  </ports>
  <system xmlns="urn:example:lab">
    <server>y</server>
  </system>
</config>
