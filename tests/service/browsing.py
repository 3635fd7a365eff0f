"""People at their browsers."""

MARKUP = '</textarea>"><img src=x onerror=alert(1)>'


def press(page, name, role="button"):
    with page.expect_navigation():
        page.get_by_role(role, name=name).click()


def banner(page):
    return page.locator(".banner").first.inner_text()
